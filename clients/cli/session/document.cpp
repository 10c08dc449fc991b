#include "clients/cli/session/document.h"

#include <cstdint>

#include "core/text/lines.h"
#include "core/text/utf8.h"

namespace nearmiss::client {

Document::Document(std::string text)
    : text_(IsValidUtf8(text) ? std::move(text) : EncodeUtf8(DecodeUtf8(text))) {
  FindLines();
}

void Document::FindLines() {
  cursor_ = {};
  line_starts_.assign(1, 0);
  for (std::size_t end = FindLineEnd(text_, 0); end < text_.size();) {
    line_starts_.push_back(SkipLineEnd(text_, end));
    end = FindLineEnd(text_, line_starts_.back());
  }
}

Position Document::Convert(Position position, Encoding from, Encoding to) const {
  if (position.line >= line_starts_.size()) position = {line_starts_.size() - 1, SIZE_MAX};
  const auto column = [this](Encoding encoding) -> std::size_t& {
    return cursor_.column[static_cast<std::size_t>(encoding)];
  };
  if (cursor_.line != position.line || column(from) > position.character) {
    cursor_ = {.line = position.line};
  }
  const std::size_t start = line_starts_[position.line];
  std::size_t offset = start + column(Encoding::kUtf8);
  while (column(from) < position.character && offset < text_.size() && !IsLineEnd(text_[offset])) {
    column(Encoding::kUtf16) += DecodeNext(text_, offset) > 0xFFFF ? 2 : 1;
    column(Encoding::kUtf32) += 1;
    column(Encoding::kUtf8) = offset - start;
  }
  return {position.line, column(to)};
}

std::size_t Document::OffsetOf(Position position, Encoding encoding) const {
  const Position in_bytes = Convert(position, encoding, Encoding::kUtf8);
  return line_starts_[in_bytes.line] + in_bytes.character;
}

void Document::Replace(const std::vector<Replacement>& replacements) {
  std::string result;
  std::size_t copied = 0;
  for (const Replacement& replacement : replacements) {
    result.append(text_, copied, replacement.span.begin - copied);
    result += replacement.text;
    copied = replacement.span.end;
  }
  result.append(text_, copied);
  text_ = std::move(result);
  FindLines();
}

}  // namespace nearmiss::client
