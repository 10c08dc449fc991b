#include "dictionaries/lexicon/letters.h"

#include <utf8proc.h>

#include <array>
#include <cstddef>

#include "core/text/utf8.h"

namespace nearmiss::dictionaries {
namespace {

struct Sound {
  std::string_view key;     // Empty if the letters are silent.
  std::size_t letters = 1;  // How many make it.
};

bool SoftensConsonant(char letter) { return letter == 'e' || letter == 'i' || letter == 'y'; }

// The sound with which the non-empty `rest` of a word begins.
Sound FirstSound(std::string_view rest, bool starts_word) {
  const auto at = [&](std::size_t i) { return i < rest.size() ? rest[i] : '\0'; };
  // As in nation, special and mission.
  const bool is_hushed = !starts_word && at(1) == 'i' && (at(2) == 'a' || at(2) == 'o');
  switch (rest[0]) {
    case 'c':
      if (at(1) == 'h') return {at(2) == 'r' || at(2) == 'n' ? "k" : "x", 2};
      if (is_hushed) return {"x"};
      return {SoftensConsonant(at(1)) ? "s" : "k"};
    case 'd':
      return {at(1) == 'g' || at(1) == 'j' ? "" : "d"};
    case 'g':
    case 'j':
      if (at(1) == 'h' && !starts_word) return {"", 2};
      return {at(1) == 'n' && (starts_word || rest.size() == 2) ? "" : "g"};
    case 'h':
      return {starts_word ? "h" : ""};
    case 'k':
    case 'q':
      return {starts_word && at(1) == 'n' ? "" : "k"};
    case 'm':
      return {"m", rest == "mb" || rest == "mn" ? 2U : 1U};
    case 'p':
      if (at(1) == 'h') return {"f", 2};
      return {starts_word && (at(1) == 's' || at(1) == 'n') ? "" : "p"};
    case 's':
    case 'z':
      if (at(1) == 's') return {""};
      return {at(1) == 'h' || is_hushed ? "x" : "s"};
    case 't':
      if (at(1) == 'h') return {"0", 2};
      if (at(1) == 'c' && at(2) == 'h') return {""};
      return {is_hushed ? "x" : "t"};
    case 'w':
      return {starts_word && at(1) != 'r' ? "w" : ""};
    case 'x':
      return {"ks"};
    default:
      if (IsVowel(rest[0])) return {starts_word ? "a" : ""};
      return {rest[0] >= 'a' && rest[0] <= 'z' ? rest.substr(0, 1) : ""};
  }
}

}  // namespace

char32_t BaseLetter(char32_t letter) {
  if (letter < 0x80) return letter;
  std::array<utf8proc_int32_t, 4> parts{};
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_STRIPMARK);
  const auto count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(letter), parts.data(),
                                             parts.size(), options, nullptr);
  return count == 1 ? static_cast<char32_t>(parts[0]) : letter;
}

std::string BaseLetters(std::string_view key) {
  std::string letters;
  for (std::size_t offset = 0; offset < key.size();) {
    const char32_t base = BaseLetter(DecodeNext(key, offset));
    letters += static_cast<char>(base < 0x80 ? base : 0x80 | (base & 0x7F));
  }
  return letters;
}

std::string SoundKey(std::string_view key) {
  const std::string letters = BaseLetters(key);
  std::string sounds;
  for (std::size_t i = 0; i < letters.size();) {
    const Sound sound = FirstSound(std::string_view(letters).substr(i), i == 0);
    // A sound that repeats counts once, so that a lost or doubled syllable changes little.
    for (const char symbol : sound.key) {
      if (!sounds.ends_with(symbol)) sounds += symbol;
    }
    i += sound.letters;
  }
  return sounds;
}

}  // namespace nearmiss::dictionaries
