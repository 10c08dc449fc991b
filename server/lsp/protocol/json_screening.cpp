#include "server/lsp/protocol/json_screening.h"

#include <charconv>
#include <string_view>

#include "core/text/strings.h"
#include "core/text/utf8.h"

namespace nearmiss::lsp {
namespace {

constexpr std::string_view kReplacementEscape = "\\ufffd";
constexpr std::size_t kEscapeSize = kReplacementEscape.size();

enum class Surrogate { kNone, kHigh, kLow };

Surrogate SurrogateAt(std::string_view text, std::size_t at) {
  if (text.size() - at < kEscapeSize || text[at] != '\\' || text[at + 1] != 'u') {
    return Surrogate::kNone;
  }
  unsigned unit = 0;
  std::from_chars(&text[at + 2], text.data() + at + kEscapeSize, unit, 16);
  if (unit < 0xD800 || unit > 0xDFFF) return Surrogate::kNone;
  return unit < 0xDC00 ? Surrogate::kHigh : Surrogate::kLow;
}

// Each returns the offset after what starts at `at`.

std::size_t RepairEscape(std::string& text, std::size_t at) {
  const Surrogate first = SurrogateAt(text, at);
  if (first == Surrogate::kNone) return at + 2;
  if (first == Surrogate::kHigh && SurrogateAt(text, at + kEscapeSize) == Surrogate::kLow) {
    return at + 2 * kEscapeSize;
  }
  kReplacementEscape.copy(&text[at], kEscapeSize);
  return at + kEscapeSize;
}

std::size_t RepairCharacter(std::string& text, std::size_t at) {
  std::size_t end = at;
  DecodeMultibyte(text, end);
  if (end == at + 1) text[at] = '?';
  return end;
}

std::size_t RepairString(std::string& text, std::size_t at) {
  for (++at; at < text.size() && text[at] != '"';) {
    if (text[at] == '\\') {
      at = RepairEscape(text, at);
    } else {
      at = IsAsciiByte(text[at]) ? at + 1 : RepairCharacter(text, at);
    }
  }
  return at + 1;
}

}  // namespace

absl::Status ScreenJson(std::string& text) {
  std::size_t depth = 0;
  std::size_t values = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char byte = text[at];
    at = byte == '"' ? RepairString(text, at) : at + 1;
    const bool opens = byte == '[' || byte == '{';
    if ((byte == ']' || byte == '}') && depth > 0) --depth;
    if (opens && ++depth > kMaxJsonDepth) {
      return absl::ResourceExhaustedError(
          Concat("the message is nested deeper than the limit of ", kMaxJsonDepth, " levels"));
    }
    if ((opens || byte == ',') && ++values > kMaxJsonValues) {
      return absl::ResourceExhaustedError(
          Concat("the message has more than the limit of ", kMaxJsonValues, " values"));
    }
  }
  return absl::OkStatus();
}

}  // namespace nearmiss::lsp
