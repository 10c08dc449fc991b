#include "core/text/lines.h"

#include <algorithm>
#include <cstdint>

namespace nearmiss {

std::size_t FindLineEnd(std::string_view text, std::size_t from) {
  // In windows, so that a text with only one kind of line end is not searched to its end each time.
  constexpr std::size_t kWindow = 256;
  for (; from < text.size(); from += kWindow) {
    const std::string_view window = text.substr(from, kWindow);
    const std::size_t feed = window.find('\n');
    const std::size_t end = std::min(feed, window.substr(0, feed).find('\r'));
    if (end != std::string_view::npos) return from + end;
  }
  return text.size();
}

std::size_t SkipLineEnd(std::string_view text, std::size_t line_end) {
  if (line_end >= text.size()) return text.size();
  return line_end + (text.substr(line_end).starts_with("\r\n") ? 2 : 1);
}

Span LineAround(std::string_view text, std::size_t offset) {
  if (offset > 0 && text.substr(offset - 1).starts_with("\r\n")) --offset;
  std::size_t begin = offset;
  while (begin > 0 && !IsLineEnd(text[begin - 1])) --begin;
  return {begin, FindLineEnd(text, offset)};
}

std::size_t CountLineEnds(std::string_view text) {
  // Fixed-size steps with a byte-wide sum, which compilers turn into vector code.
  constexpr std::size_t kStep = 128;
  std::size_t count = 0;
  std::size_t at = 0;
  for (; at + kStep <= text.size(); at += kStep) {
    std::uint8_t feeds = 0;
    for (std::size_t i = 0; i < kStep; ++i) feeds += text[at + i] == '\n' ? 1 : 0;
    count += feeds;
  }
  count += std::count(text.begin() + at, text.end(), '\n');
  for (at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1)) {
    if (at + 1 == text.size() || text[at + 1] != '\n') ++count;
  }
  return count;
}

}  // namespace nearmiss
