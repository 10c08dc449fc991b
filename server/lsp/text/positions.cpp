#include "server/lsp/text/positions.h"

#include <algorithm>

#include "core/text/lines.h"
#include "core/text/utf8.h"

namespace nearmiss::lsp {
namespace {

// Moves past one character and returns its units.
std::size_t TakeUnits(std::string_view text, std::size_t& offset, PositionEncoding encoding) {
  const std::size_t start = offset;
  const char32_t character = DecodeNext(text, offset);
  if (encoding == PositionEncoding::kUtf8) return offset - start;
  return encoding == PositionEncoding::kUtf16 && character > 0xFFFF ? 2 : 1;
}

bool SplitsLineEnd(std::string_view text, std::size_t offset) {
  return offset > 0 && text.substr(offset - 1).starts_with("\r\n");
}

std::size_t StartOfLine(std::string_view text, std::size_t line) {
  // Counting line ends is many times faster than visiting them.
  constexpr std::size_t kStride = 4096;
  std::size_t offset = 0;
  while (text.size() - offset > kStride) {
    const std::size_t size = kStride + (SplitsLineEnd(text, offset + kStride) ? 1 : 0);
    const std::size_t passed = CountLineEnds(text.substr(offset, size));
    if (passed >= line) break;
    line -= passed;
    offset += size;
  }
  for (; line > 0 && offset < text.size(); --line) {
    offset = SkipLineEnd(text, FindLineEnd(text, offset));
  }
  return offset;
}

}  // namespace

std::size_t CountUnits(std::string_view text, PositionEncoding encoding) {
  if (encoding == PositionEncoding::kUtf8) return text.size();
  std::size_t units = FindNonAscii(text);
  for (std::size_t offset = units; offset < text.size();) {
    units += TakeUnits(text, offset, encoding);
  }
  return units;
}

std::size_t OffsetOf(std::string_view text, Position position, PositionEncoding encoding) {
  const std::size_t start = StartOfLine(text, position.line);
  const std::string_view line = Span{start, FindLineEnd(text, start)}.In(text);
  std::size_t offset = FindNonAscii(line.substr(0, position.character));
  for (std::size_t units = offset, next = offset; next < line.size(); offset = next) {
    units += TakeUnits(line, next, encoding);
    if (units > position.character) break;
  }
  return start + offset;
}

Span SpanOf(std::string_view text, Range range, PositionEncoding encoding) {
  const auto [start, end] = std::minmax(range.start, range.end);
  return {OffsetOf(text, start, encoding), OffsetOf(text, end, encoding)};
}

Position PositionCursor::At(std::size_t offset) {
  if (SplitsLineEnd(text_, offset)) --offset;
  if (offset < offset_) *this = {text_, encoding_};
  std::string_view passed = Span{offset_, offset}.In(text_);
  if (const std::size_t lines = CountLineEnds(passed); lines > 0) {
    position_ = {position_.line + lines, 0};
    passed.remove_prefix(passed.rend() - std::find_if(passed.rbegin(), passed.rend(), IsLineEnd));
  }
  position_.character += CountUnits(passed, encoding_);
  offset_ = offset;
  return position_;
}

Range PositionCursor::At(Span span) {
  const Position start = At(span.begin);
  // A copy of the cursor finds the end. This one stays at the start, so that an overlapping span
  // does not force it back to the beginning of the text.
  return {start, PositionCursor(*this).At(span.end)};
}

}  // namespace nearmiss::lsp
