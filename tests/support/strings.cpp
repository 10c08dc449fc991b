#include "tests/support/strings.h"

#include <utility>

namespace nearmiss::testing {

std::vector<std::u32string> AllStrings(std::u32string_view alphabet, std::size_t max_length) {
  std::vector<std::u32string> strings(1);
  for (std::size_t i = 0; i < strings.size() && strings[i].size() < max_length; ++i) {
    for (const char32_t character : alphabet) strings.push_back(strings[i] + character);
  }
  return strings;
}

std::u32string RandomString(std::mt19937& random, std::u32string_view alphabet,
                            std::size_t length) {
  std::u32string text(length, 0);
  for (char32_t& character : text) character = alphabet[random() % alphabet.size()];
  return text;
}

std::u32string Mutate(std::mt19937& random, std::u32string text, std::u32string_view alphabet,
                      std::size_t edits) {
  for (; edits > 0; --edits) {
    const std::size_t at = random() % (text.size() + 1);
    const char32_t character = alphabet[random() % alphabet.size()];
    const auto kind = random() % 4;
    if (kind == 0 || at == text.size()) {
      text.insert(at, 1, character);
    } else if (kind == 1) {
      text.erase(at, 1);
    } else if (kind == 2 || at + 1 == text.size()) {
      text[at] = character;
    } else {
      std::swap(text[at], text[at + 1]);
    }
  }
  return text;
}

}  // namespace nearmiss::testing
