#pragma once
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"

// JSON in and out. These types keep nlohmann-json, which is slow to compile, in a single file.
namespace nearmiss::lsp {

// A value to send. It is held as its text, so thousands of diagnostics need no tree of nodes.
class Json {
 public:
  struct Member;

  Json() : text_("null") {}
  Json(bool value) : text_(value ? "true" : "false") {}
  template <std::integral Integer>
  Json(Integer value) : text_(std::to_string(value)) {}
  // Invalid UTF-8 becomes U+FFFD.
  Json(std::string_view value);
  Json(const std::string& value) : Json(std::string_view(value)) {}
  Json(const char* value) : Json(std::string_view(value)) {}

  static Json Object(std::initializer_list<Member> members = {});
  static Json Array(std::initializer_list<Json> items = {});
  // Stands for a member that is left out.
  static Json Absent() { return FromText({}); }

  // Adds to an object.
  Json& Set(std::string_view key, const Json& value);
  // Adds to an array.
  Json& Push(const Json& item);

  [[nodiscard]] const std::string& text() const& { return text_; }
  [[nodiscard]] std::string text() && { return std::move(text_); }

 private:
  friend class JsonView;

  static Json FromText(std::string text);
  // Takes off the closing bracket, ready for one more entry.
  void Reopen();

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

// A part of a received message. A missing part reads as null, and so does any part of it. Reading a
// part as a type that it does not have throws an RpcError that names it.
class JsonView {
 public:
  JsonView() = default;

  // `key` must outlive the view.
  JsonView operator[](std::string_view key) const;

  [[nodiscard]] bool Exists() const { return value_ != nullptr; }
  [[nodiscard]] bool IsNull() const;
  [[nodiscard]] bool IsTrue() const;
  [[nodiscard]] bool IsString() const;
  [[nodiscard]] bool IsInteger() const;
  [[nodiscard]] bool IsArray() const;
  [[nodiscard]] bool IsObject() const;

  [[nodiscard]] bool Bool() const;
  [[nodiscard]] const std::string& String() const;
  [[nodiscard]] std::int64_t Integer() const;
  // An integer that is not negative.
  [[nodiscard]] std::size_t Count() const;
  [[nodiscard]] std::vector<JsonView> Items() const;

  // The value that goes with this string.
  template <typename T>
  [[nodiscard]] T OneOf(std::initializer_list<std::pair<std::string_view, T>> choices) const {
    std::string expected = "one of";
    for (const auto& [name, value] : choices) {
      if (IsString() && String() == name) return value;
      expected.append(" \"").append(name).append("\"");
    }
    Reject(expected);
  }

  // To send back.
  [[nodiscard]] Json Copy() const;

  // Throws "'name' must be <expected>".
  [[noreturn]] void Reject(std::string_view expected) const;

 private:
  friend class ParsedJson;

  JsonView(const nlohmann::json* value, std::string_view name) : value_(value), name_(name) {}

  const nlohmann::json* value_ = nullptr;
  std::string_view name_;
};

// Owns what the views point into.
class ParsedJson {
 public:
  // Applies ScreenJson first.
  static absl::StatusOr<ParsedJson> Parse(std::string text);

  [[nodiscard]] JsonView root() const { return {value_.get(), "message"}; }

 private:
  std::shared_ptr<const nlohmann::json> value_;
};

}  // namespace nearmiss::lsp
