#include "server/cli/output/json_line.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "absl/strings/str_cat.h"
#include "core/text/byte_bits.h"
#include "core/text/utf8.h"
#include "server/cli/output/terminal.h"

namespace nearmiss {
namespace {

void AppendJsonString(std::string_view text, std::string& out) {
  // Source lines are nearly always ASCII with tabs and quotes, and a search prints millions.
  if (FindUnprintable(text, 0) < text.size()) {
    // The library would put one U+FFFD for a run of bytes that columns count one by one.
    out += (IsValidUtf8(text) ? nlohmann::json(text) : nlohmann::json(EncodeUtf8(DecodeUtf8(text))))
               .dump();
    return;
  }
  out += '"';
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = FindByte(text, at, [](std::uint8_t byte) {
      return (static_cast<int>(byte == '"') | static_cast<int>(byte == '\\') |
              static_cast<int>(byte == '\t')) != 0;
    });
    out.append(text, at, end - at);
    if (end < text.size()) out.append({'\\', text[end] == '\t' ? 't' : text[end]});
    at = end + 1;
  }
  out += '"';
}

}  // namespace

void JsonLine::Key(std::string_view key) {
  out_.append(is_first_ ? "\"" : ",\"").append(key).append("\":");
  is_first_ = false;
}

JsonLine& JsonLine::Text(std::string_view key, std::string_view value) {
  Key(key);
  AppendJsonString(value, out_);
  return *this;
}

JsonLine& JsonLine::Texts(std::string_view key, std::span<const std::string> values) {
  Key(key);
  out_ += '[';
  for (const std::string& value : values) {
    if (&value != values.data()) out_ += ',';
    AppendJsonString(value, out_);
  }
  out_ += ']';
  return *this;
}

JsonLine& JsonLine::Integer(std::string_view key, std::int64_t value) {
  const absl::AlphaNum digits(value);
  return Raw(key, {digits.data(), digits.size()});
}

JsonLine& JsonLine::Number(std::string_view key, double value) {
  constexpr double kLargestExactInteger = 9007199254740992.0;
  const bool is_whole = std::abs(value) <= kLargestExactInteger && value == std::trunc(value);
  return is_whole ? Integer(key, static_cast<std::int64_t>(value))
                  : Raw(key, nlohmann::json(value).dump());
}

JsonLine& JsonLine::Bool(std::string_view key, bool value) {
  return Raw(key, value ? "true" : "false");
}

JsonLine& JsonLine::Raw(std::string_view key, std::string_view json) {
  Key(key);
  out_ += json;
  return *this;
}

}  // namespace nearmiss
