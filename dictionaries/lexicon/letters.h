#pragma once
#include <string>
#include <string_view>

namespace nearmiss::dictionaries {

// The letter without its accents: é gives e.
char32_t BaseLetter(char32_t letter);

// One byte for each character of a key: its base letter if that is ASCII, else a byte over 127 that
// tells the letters of one alphabet apart.
std::string BaseLetters(std::string_view key);

// The consonant sounds of an English key, roughly: `fizzix` and `physics` give the same. ASCII.
std::string SoundKey(std::string_view key);

constexpr bool IsVowel(char letter) {
  return letter == 'a' || letter == 'e' || letter == 'i' || letter == 'o' || letter == 'u' ||
         letter == 'y';
}

}  // namespace nearmiss::dictionaries
