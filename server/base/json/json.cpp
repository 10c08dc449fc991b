#include "server/base/json/json.h"

#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>

#include "core/text/byte_bits.h"
#include "core/text/utf8.h"

namespace nearmiss::base {
namespace {

// The first byte at or after `from` that cannot be copied into a string as it is.
std::size_t FindSpecial(std::string_view text, std::size_t from) {
  return FindByte(text, from, [](std::uint8_t byte) {
    return (static_cast<int>(static_cast<std::uint8_t>(byte - ' ') > '~' - ' ') |
            static_cast<int>(byte == '"') | static_cast<int>(byte == '\\')) != 0;
  });
}

// Source lines are nearly always ASCII with tabs and quotes, and a search prints millions. The
// library writes the rest.
void AppendQuoted(std::string_view text, std::string& out) {
  out += '"';
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = FindSpecial(text, at);
    out.append(text, at, end - at);
    if (end == text.size()) break;
    if (text[end] != '"' && text[end] != '\\' && text[end] != '\t') {
      const std::string_view rest = text.substr(end);
      // The library would put one U+FFFD for a run of bytes that columns count one by one.
      const nlohmann::json string =
          IsValidUtf8(rest) ? nlohmann::json(rest) : nlohmann::json(EncodeUtf8(DecodeUtf8(rest)));
      out.append(string.dump(), 1);
      return;
    }
    out.append({'\\', text[end] == '\t' ? 't' : text[end]});
    at = end + 1;
  }
  out += '"';
}

}  // namespace

Json::Json(double value) {
  constexpr double kLargestExactInteger = 9007199254740992.0;
  const bool is_whole = std::abs(value) <= kLargestExactInteger && value == std::trunc(value);
  text_ =
      is_whole ? std::to_string(static_cast<std::int64_t>(value)) : nlohmann::json(value).dump();
}

Json::Json(std::string_view value) { AppendQuoted(value, text_); }

Json Json::FromText(std::string text) {
  Json json;
  json.text_ = std::move(text);
  return json;
}

Json Json::Object(std::initializer_list<Member> members) {
  Json object = FromText("{}");
  std::size_t size = 2;
  for (const auto& [key, value] : members) size += key.size() + value.text_.size() + 4;
  object.text_.reserve(size);
  for (const auto& [key, value] : members) object.Set(key, value);
  return object;
}

Json Json::Array(std::initializer_list<Json> items) {
  Json array = FromText("[]");
  for (const Json& item : items) array.Push(item);
  return array;
}

Json Json::Strings(std::span<const std::string> items) {
  Json array = Array();
  for (const std::string& item : items) array.Push(item);
  return array;
}

void Json::Reopen() {
  text_.pop_back();
  if (text_.size() > 1) text_ += ',';
}

void Json::BeginMember(std::string_view key) {
  Reopen();
  AppendQuoted(key, text_);
  text_ += ':';
}

Json& Json::Set(std::string_view key, const Json& value) {
  if (value.text_.empty()) return *this;
  BeginMember(key);
  text_.append(value.text_).push_back('}');
  return *this;
}

Json& Json::SetString(std::string_view key, std::string_view value) {
  BeginMember(key);
  AppendQuoted(value, text_);
  text_ += '}';
  return *this;
}

Json& Json::Push(const Json& item) {
  if (item.text_.empty()) return *this;
  Reopen();
  text_.append(item.text_).push_back(']');
  return *this;
}

Json& Json::Clear() {
  text_.erase(1, text_.size() - 2);
  return *this;
}

}  // namespace nearmiss::base
