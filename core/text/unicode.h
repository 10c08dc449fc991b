#pragma once

namespace nearmiss {

inline constexpr char32_t kSoftHyphen = 0xAD;
inline constexpr char32_t kCurlyApostrophe = 0x2019;

enum class CharClass : unsigned char {
  kOther,
  kLower,
  kUpper,     // Also title case.
  kCaseless,  // A letter of a script without case.
  kMark,      // Combines with the character before it.
  kDigit,
};

// The general cases of the functions below.
CharClass ClassifyNonAscii(char32_t character);
char32_t FoldNonAscii(char32_t character);

inline CharClass Classify(char32_t character) {
  if (character - U'a' < 26) return CharClass::kLower;
  if (character - U'A' < 26) return CharClass::kUpper;
  if (character - U'0' < 10) return CharClass::kDigit;
  return character < 0x80 ? CharClass::kOther : ClassifyNonAscii(character);
}

constexpr bool IsLetter(CharClass type) {
  return type == CharClass::kLower || type == CharClass::kUpper || type == CharClass::kCaseless;
}

// A letter, a mark or a digit.
inline bool IsAlphanumeric(char32_t character) { return Classify(character) != CharClass::kOther; }

inline bool IsIdentifierCharacter(char32_t character) {
  return character == U'_' || IsAlphanumeric(character);
}

// Simple case folding: one character for one, so that distances and columns do not shift.
inline char32_t FoldCase(char32_t character) {
  if (character < 0x80) return character - U'A' < 26 ? character + (U'a' - U'A') : character;
  return FoldNonAscii(character);
}

char32_t ToUpper(char32_t character);
char32_t ToLower(char32_t character);

// The cells that a terminal gives the character: 0, 1 or 2.
int DisplayWidth(char32_t character);

}  // namespace nearmiss
