#pragma once
#include <concepts>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace nearmiss::base {

// A JSON value to be written. It is held as its text, so thousands of reports need no tree of
// nodes. Members keep the order in which they are given. Each invalid byte of a string becomes
// U+FFFD.
class Json {
 public:
  struct Member;

  Json() : text_("null") {}
  Json(bool value) : text_(value ? "true" : "false") {}
  template <std::integral Integer>
  Json(Integer value) : text_(std::to_string(value)) {}
  // A whole number is written without a fraction.
  Json(double value);
  Json(std::string_view value);
  Json(const std::string& value) : Json(std::string_view(value)) {}
  Json(const char* value) : Json(std::string_view(value)) {}

  static Json Object(std::initializer_list<Member> members = {});
  static Json Array(std::initializer_list<Json> items = {});
  static Json Strings(std::span<const std::string> items);
  // Stands for a member or an item that is left out.
  static Json Absent() { return FromText({}); }
  // `text` must be a complete JSON value.
  static Json FromText(std::string text);

  // Adds to an object.
  Json& Set(std::string_view key, const Json& value);
  // The same for a string, without a copy of it in between.
  Json& SetString(std::string_view key, std::string_view value);
  // Adds to an array.
  Json& Push(const Json& item);
  // Empties an object or an array, and keeps its memory.
  Json& Clear();

  // Appends the value and a line feed.
  void AppendLine(std::string& out) const { out.append(text_).push_back('\n'); }

  [[nodiscard]] const std::string& text() const& { return text_; }
  [[nodiscard]] std::string text() && { return std::move(text_); }

 private:
  // Takes off the closing bracket, ready for one more entry.
  void Reopen();
  void BeginMember(std::string_view key);

  std::string text_;
};

struct Json::Member {
  std::string_view key;
  Json value;
};

// `value` if the condition holds, else Json::Absent().
inline Json OnlyIf(bool condition, Json value) {
  return condition ? std::move(value) : Json::Absent();
}

}  // namespace nearmiss::base
