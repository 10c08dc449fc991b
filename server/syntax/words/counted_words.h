#pragma once
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "core/text/normalize.h"
#include "core/text/words.h"
#include "server/base/ascii.h"
#include "server/syntax/words/encoded_runs.h"

namespace nearmiss::syntax {

// A longer run of letters is neither counted nor checked.
inline constexpr std::size_t kLongestWordBytes = 255;

// Whether a word that these two bytes follow is code.
constexpr bool MarksCode(char next, char second) {
  return next == '(' || next == '[' || next == '=' || (next == '-' && second == '>');
}

// The key under which a word is counted: its NormalKey, if that has 3 to 64 bytes. Else it is
// empty.
inline std::string CountedKey(std::string_view word) {
  constexpr std::size_t kShortest = 3;
  constexpr std::size_t kLongest = 64;
  if (word.size() < kShortest || word.size() > kLongestWordBytes) return {};
  std::string key = NormalKey(word);
  if (key.size() < kShortest || key.size() > kLongest) key.clear();
  return key;
}

// Calls visit(key, is_code) for each word that is counted. Only encoded runs are skipped. A word
// is code if it is part of a longer name or MarksCode holds.
template <typename Visit>
void ForEachCountedWord(std::string_view text, Visit visit) {
  std::string storage;
  text = WithoutEncodedRuns(text, storage);
  for (WordSplitter splitter(text); const std::optional<Word> word = splitter.Next();) {
    const std::string key = CountedKey(word->span.In(text));
    if (key.empty()) continue;
    const std::size_t end = word->span.end;
    visit(std::string_view(key), word->in_compound || MarksCode(base::ascii::At(text, end),
                                                                base::ascii::At(text, end + 1)));
  }
}

}  // namespace nearmiss::syntax
