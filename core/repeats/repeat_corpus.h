#pragma once
#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/index/character_suffixes.h"
#include "core/text/span.h"

namespace nearmiss {

// Documents as one text. A separator of its own stands before and after each, so no two places
// share a string that crosses one. Positions and spans count characters of text().
class RepeatCorpus {
 public:
  // False, and nothing changes, if the text would exceed kMaxSortedCharacters.
  [[nodiscard]] bool Add(std::u32string_view document) {
    if (text_.size() + document.size() >= kMaxSortedCharacters) return false;
    text_ += document;
    separators_.push_back(text_.size());
    text_ += static_cast<char32_t>(kFirstSeparator + separators_.size());
    return true;
  }

  [[nodiscard]] std::u32string_view text() const { return text_; }
  [[nodiscard]] std::u32string_view Text(Span span) const {
    return text().substr(span.begin, span.size());
  }

  // Documents are numbered from 0, in the order in which they were added.
  [[nodiscard]] std::size_t DocumentAt(std::size_t position) const {
    return std::lower_bound(separators_.begin(), separators_.end(), position) -
           separators_.begin() - 1;
  }
  [[nodiscard]] Span SpanOf(std::size_t document) const {
    return {separators_[document] + 1, separators_[document + 1]};
  }

 private:
  std::u32string text_{kFirstSeparator};
  std::vector<std::size_t> separators_{0};
};

}  // namespace nearmiss
