#include "dictionaries/english/derivation.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <utility>

#include "core/text/strings.h"
#include "dictionaries/lexicon/letters.h"

namespace nearmiss::dictionaries {
namespace {

constexpr std::size_t kMinStem = 3;
constexpr std::size_t kMinStemAfterPrefix = 4;

constexpr std::string_view kPrefixes[] = {
    "anti",  "auto",   "de",   "hyper", "inter", "intra", "kilo", "mega",  "meta",
    "micro", "milli",  "mini", "mis",   "multi", "nano",  "non",  "over",  "post",
    "pre",   "pseudo", "re",   "semi",  "sub",   "super", "un",   "under",
};

constexpr std::string_view kInflections[] = {"", "e", "s", "es", "ed", "er", "ers", "ing"};

struct Suffix {
  std::string_view letters;
  // Endings for which it may be mistaken.
  std::array<std::string_view, 2> rivals = {};
};

constexpr Suffix kSuffixes[] = {
    {"ed", {"t"}},
    {"ing"},
    {"er", {"or", "ar"}},
    {"or", {"er"}},
    {"able", {"ible"}},
    {"ably", {"ibly"}},
    {"ability", {"ibility"}},
    {"ness"},
    {"less"},
    {"ly", {"ally", "edly"}},
    {"ish"},
    {"like"},
    {"wise"},
    {"ify"},
    {"ified"},
    {"ize"},
    {"ized"},
    {"izer"},
    {"izing"},
    {"izable"},
    {"ization"},
    {"ise"},
    {"ised"},
    {"ising"},
    {"isation"},
};

bool EndsInConsonantAnd(std::string_view stem, char last) {
  return stem.size() >= 2 && stem.back() == last && !IsVowel(stem[stem.size() - 2]);
}

bool EndsInHiss(std::string_view stem) {
  return stem.ends_with('s') || stem.ends_with('x') || stem.ends_with('z') ||
         stem.ends_with("ch") || stem.ends_with("sh");
}

// One vowel and one consonant, which may double: `map`, `commit`.
bool MayDouble(std::string_view stem) {
  const std::size_t size = stem.size();
  return size >= 3 && !IsVowel(stem[size - 1]) && IsVowel(stem[size - 2]) &&
         !IsVowel(stem[size - 3]) && stem.back() != 'w' && stem.back() != 'x';
}

// Whether `base`, the letters before a suffix, is the form that some word takes there.
bool IsJoinedStem(std::string_view base, std::string_view suffix, IsWord is_word) {
  const std::string_view shorter = base.substr(0, base.size() - 1);
  const bool starts_with_vowel = IsVowel(suffix[0]);
  if (base.back() == 'i' && suffix[0] != 'i')
    return base.size() > kMinStem && is_word(Concat(shorter, "y"));
  if (EndsInConsonantAnd(base, 'y') && suffix[0] != 'i') return false;
  if (!starts_with_vowel) return is_word(base);
  if (EndsInConsonantAnd(base, 'e')) return suffix[0] == 'a' && is_word(base);
  if (shorter.ends_with(base.back()) && MayDouble(shorter) && is_word(shorter)) return true;
  // After the one vowel of a short word, the consonant must double.
  const bool must_double = MayDouble(base) && std::ranges::count_if(base, IsVowel) == 1;
  return (!must_double && is_word(base)) || is_word(Concat(base, "e"));
}

// Whether the dictionary joins this stem and this ending in another way.
bool HasRival(std::string_view base, const Suffix& suffix, IsWord is_word) {
  if (is_word(Concat(base, "e", suffix.letters)) ||
      (base.back() == 'e' && is_word(Concat(base.substr(0, base.size() - 1), suffix.letters))))
    return true;
  return std::ranges::any_of(suffix.rivals, [&](std::string_view rival) {
    return !rival.empty() && is_word(Concat(base, rival));
  });
}

bool HasSuffix(std::string_view key, IsWord is_word) {
  return std::ranges::any_of(kSuffixes, [&](const Suffix& suffix) {
    if (!key.ends_with(suffix.letters) || key.size() < suffix.letters.size() + kMinStem)
      return false;
    const std::string_view base = key.substr(0, key.size() - suffix.letters.size());
    return IsJoinedStem(base, suffix.letters, is_word) && !HasRival(base, suffix, is_word);
  });
}

bool IsPlural(std::string_view key, IsWord is_word) {
  if (key.size() <= kMinStem || key.back() != 's') return false;
  const auto is_singular = [&](std::string_view stem) {
    // Words with these endings are inflected already, or are no nouns.
    if (stem.ends_with("ed") || stem.ends_with("ly")) return false;
    return is_word(stem) || HasSuffix(stem, is_word);
  };
  const std::string_view without_s = key.substr(0, key.size() - 1);
  const std::string_view without_es = key.substr(0, key.size() - 2);
  if (key.ends_with("ies") && is_singular(Concat(key.substr(0, key.size() - 3), "y"))) return true;
  if (key.ends_with("es") && EndsInHiss(without_es) && !without_es.ends_with("es") &&
      is_singular(without_es))
    return true;
  return !EndsInHiss(without_s) && !EndsInConsonantAnd(without_s, 'y') && is_singular(without_s);
}

bool IsInflected(std::string_view key, IsWord is_word) {
  return HasSuffix(key, is_word) || IsPlural(key, is_word);
}

bool HasPrefix(std::string_view key, IsWord is_word) {
  return std::ranges::any_of(kPrefixes, [&](std::string_view prefix) {
    if (!key.starts_with(prefix) || key.size() < prefix.size() + kMinStemAfterPrefix) return false;
    const std::string_view rest = key.substr(prefix.size());
    if (prefix == "un" && (is_word(Concat("in", rest)) || is_word(Concat("im", rest))))
      return false;
    return is_word(rest) || IsInflected(rest, is_word);
  });
}

// Whether doubling a letter, undoing a double, adding an apostrophe or a rival ending gives a
// word: `prefered`, `untill`, `thats`, `reversable`.
bool IsMisjoined(std::string_view key, IsWord is_word) {
  for (std::size_t i = 1; i < key.size(); ++i) {
    std::string other(key);
    if (is_word(key[i] == key[i - 1] ? other.erase(i, 1) : other.insert(i, 1, key[i]))) return true;
  }
  const auto has_rival = [&](const Suffix& suffix) {
    return key.size() > suffix.letters.size() && key.ends_with(suffix.letters) &&
           HasRival(key.substr(0, key.size() - suffix.letters.size()), suffix, is_word);
  };
  return is_word(std::string(key).insert(key.size() - 1, 1, '\'')) ||
         std::ranges::any_of(kSuffixes, has_rival);
}

}  // namespace

bool IsDerivation(std::string_view key, IsWord is_word) {
  return (IsInflected(key, is_word) || HasPrefix(key, is_word)) && !IsMisjoined(key, is_word);
}

bool DifferInAffix(std::string_view a, std::string_view b) {
  if (a.size() < b.size()) std::swap(a, b);
  if (a.ends_with(b) && std::ranges::count(kPrefixes, a.substr(0, a.size() - b.size())) > 0)
    return true;
  return std::ranges::any_of(kInflections, [&](std::string_view ending) {
    const std::string_view stem = b.substr(0, b.size() - ending.size());
    return b.ends_with(ending) && stem.size() > kMinStem && a.starts_with(stem) &&
           std::ranges::count(kInflections, a.substr(stem.size())) > 0;
  });
}

}  // namespace nearmiss::dictionaries
