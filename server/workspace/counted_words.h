#pragma once
#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "core/text/normalize.h"
#include "core/text/utf8.h"
#include "core/text/words.h"

namespace nearmiss {

inline constexpr std::size_t kMinCountedWordBytes = 3;
inline constexpr std::size_t kMaxCountedWordBytes = 64;

// Whether a word that these two bytes follow is code. Free of branches, as it runs for every word.
constexpr bool MarksCode(char next, char second) {
  return (static_cast<int>(next == '(') | static_cast<int>(next == '[') |
          static_cast<int>(next == '=') |
          (static_cast<int>(next == '-') & static_cast<int>(second == '>'))) != 0;
}

// Calls visit(key, is_code) for each word that a Vocabulary counts. The key lives for the call.
template <typename Visit>
void ForEachCountedWord(std::string_view text, Visit visit) {
  if (text.size() < kMinCountedWordBytes) return;
  std::array<char, kMaxCountedWordBytes> lower_case;
  std::string normal;
  WordSplitter splitter(text);
  while (const std::optional<Word> word = splitter.Next()) {
    std::string_view key = word->span.In(text);
    if (key.size() < kMinCountedWordBytes) continue;
    char all_bits = 0;
    for (std::size_t i = 0; i < key.size() && i < lower_case.size(); ++i) {
      all_bits = static_cast<char>(all_bits | key[i]);
      lower_case[i] = static_cast<char>(key[i] | 0x20);  // The apostrophe has this bit already.
    }
    if (IsAsciiByte(all_bits) && key.size() <= lower_case.size()) {
      key = {lower_case.data(), key.size()};
    } else {
      key = normal = NormalKey(key);
      if (key.size() < kMinCountedWordBytes || key.size() > kMaxCountedWordBytes) continue;
    }
    const std::string_view rest = text.substr(word->span.end);
    visit(key, word->in_compound ||
                   MarksCode(rest.empty() ? ' ' : rest[0], rest.size() < 2 ? ' ' : rest[1]));
  }
}

}  // namespace nearmiss
