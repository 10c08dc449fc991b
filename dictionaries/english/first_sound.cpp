#include "dictionaries/english/first_sound.h"

#include <algorithm>
#include <optional>
#include <string>

#include "core/index/string_lookup.h"
#include "core/text/normalize.h"
#include "dictionaries/english/embedded.h"
#include "dictionaries/lexicon/letters.h"
#include "dictionaries/lexicon/phonemes.h"

namespace nearmiss::dictionaries {
namespace {

using Kind = FirstSound::Kind;

// The corpus decides for an abbreviation if this many sources have it after an article, and this
// share of them agree.
constexpr int kLeastSourcesOfArticle = 4;
constexpr double kShareThatAgree = 0.6;
constexpr std::size_t kLeastLettersOfSpokenWord = 3;

// Their names start with a vowel: "an FAQ", "an mtime".
bool IsNamedWithVowel(char consonant) {
  return std::string_view("fhlmnrsx").find(consonant) != std::string_view::npos;
}

std::optional<Kind> ByPronunciation(std::string_view key) {
  const Lexicon& lexicon = EnglishLexicon();
  const std::optional<std::uint32_t> word = LookUpString(lexicon.words, lexicon.word_lookup, key);
  // The pronouncing dictionary reads abbreviations in ways of its own.
  if (!word || key.size() < kLeastLettersOfSpokenWord || lexicon.entries[*word].capitals > 1 ||
      lexicon.entries[*word].level == kTermLevel || lexicon.Pronunciation(*word).empty()) {
    return std::nullopt;
  }
  if (key.starts_with("histori") || key.starts_with("herb")) return Kind::kEither;
  const auto first = static_cast<unsigned char>(lexicon.Pronunciation(*word).front());
  return first < kVowelPhonemes ? Kind::kVowel : Kind::kConsonant;
}

std::optional<Kind> ByCorpus(std::string_view key) {
  const auto [with_a, with_an] = EnglishSentences().ArticlesBefore(key);
  const int sources = with_a + with_an;
  if (sources < kLeastSourcesOfArticle) return std::nullopt;
  if (with_a >= kShareThatAgree * sources) return Kind::kConsonant;
  return with_an >= kShareThatAgree * sources ? Kind::kVowel : Kind::kEither;
}

// For a word that starts with `u`, or with a consonant whose name starts with a vowel.
Kind ByLetters(std::string_view key, bool is_in_capitals) {
  if (key[0] == 'u') {
    if (is_in_capitals) return Kind::kConsonant;
    return key.starts_with("up") || (key.starts_with("un") && !key.starts_with("uni"))
               ? Kind::kVowel
               : Kind::kEither;
  }
  // Letters that cannot be spoken together are spelt out.
  if (key.size() <= 4 && std::ranges::none_of(key, IsVowel) && (is_in_capitals || key[0] != 's'))
    return Kind::kVowel;
  return IsVowel(key[1]) && !is_in_capitals && key[0] != 'x' ? Kind::kConsonant : Kind::kEither;
}

}  // namespace

FirstSound FirstSoundOf(std::string_view word) {
  const std::string key = NormalKey(word);
  const bool is_in_capitals = word.back() != key.back();
  // A short word in capitals may be spelt out: "an SAT solver".
  const bool may_be_spelt = is_in_capitals && key.size() <= kLeastLettersOfSpokenWord;
  if (const std::optional<Kind> kind = may_be_spelt ? std::nullopt : ByPronunciation(key))
    return {*kind, true};
  if (key.starts_with("eu") || key.starts_with("one")) return {Kind::kConsonant, false};
  if (key[0] != 'u' && !IsNamedWithVowel(key[0]))
    return {IsVowel(key[0]) && key[0] != 'y' ? Kind::kVowel : Kind::kConsonant, true};
  if (key.size() == 1) return {key == "u" ? Kind::kConsonant : Kind::kVowel, true};
  return {ByCorpus(key).value_or(ByLetters(key, is_in_capitals)), false};
}

}  // namespace nearmiss::dictionaries
