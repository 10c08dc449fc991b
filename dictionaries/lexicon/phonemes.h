#pragma once
#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>

namespace nearmiss::dictionaries {

// The sounds of English by their ARPAbet names, vowels first. KS is the two sounds of `x`. A
// pronunciation is a string of their numbers.
inline constexpr std::array<std::string_view, 40> kPhonemes = {
    "AA", "AE", "AH", "AO", "AW", "AY", "EH", "ER", "EY", "IH", "IY", "OW", "OY", "UH",
    "UW", "B",  "CH", "D",  "DH", "F",  "G",  "HH", "JH", "K",  "KS", "L",  "M",  "N",
    "NG", "P",  "R",  "S",  "SH", "T",  "TH", "V",  "W",  "Y",  "Z",  "ZH"};

// kPhonemes.size() for any other name.
constexpr std::size_t PhonemeNumber(std::string_view name) {
  return std::ranges::find(kPhonemes, name) - kPhonemes.begin();
}

inline constexpr std::size_t kVowelPhonemes = PhonemeNumber("B");

}  // namespace nearmiss::dictionaries
