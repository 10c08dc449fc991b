#include "dictionaries/slips/ear_meter.h"

#include <algorithm>
#include <numeric>
#include <string>

#include "absl/container/inlined_vector.h"
#include "core/text/words.h"
#include "dictionaries/lexicon/letters.h"
#include "dictionaries/slips/substring_slips.h"

namespace nearmiss::dictionaries {
namespace {

struct PhonemeSpellings {
  int unwritten_cost;
  // The plain spellings, those that are common, and those that are rare or of a sound like it.
  std::array<std::string_view, 3> tiers;
};

constexpr std::array<int, 3> kCostOfTier = {0, 12, 32};

// In the order of kPhonemes.
constexpr std::array<PhonemeSpellings, kPhonemes.size()> kPhonemeSpellings = {{
    {45, {"o a", "", "au ah aw ea"}},                          // AA
    {45, {"a", "", "au ai e"}},                                // AE
    {20, {"a e i o u", "ou io", "ia ai y eo oo ie ea iou"}},   // AH
    {45, {"o", "a au aw ou", "oa oo al ough augh"}},           // AO
    {55, {"ou ow", "", "au ough"}},                            // AW
    {55, {"i y", "igh ie", "ei uy ai ey"}},                    // AY
    {40, {"e", "ea a", "ai ie ei ay"}},                        // EH
    {40, {"er or ur", "ar ir r re ure our", "ear yr a e o"}},  // ER
    {55, {"a ai ay", "", "e ei ey ea eigh"}},                  // EY
    {25, {"i e", "a y", "ie ea ee ui u ei"}},                  // IH
    {35, {"e ee ea y i", "ie ey ei", "ae eo"}},                // IY
    {50, {"o", "oa ow", "ou oe eau ough"}},                    // OW
    {60, {"oi oy", "", "o"}},                                  // OY
    {40, {"oo u", "ou", "o oul eu"}},                          // UH
    {45, {"u oo", "ew ue ou o", "ui eu oe eau ough"}},         // UW
    {50, {"b", "", "p"}},                                      // B
    {55, {"ch", "tch t", "sh ti c j"}},                        // CH
    {40, {"d", "ed", "t"}},                                    // D
    {55, {"th", "", "d v t"}},                                 // DH
    {55, {"f", "ph", "gh v th"}},                              // F
    {50, {"g", "gu", "gh gue c k"}},                           // G
    {35, {"h", "", "wh"}},                                     // HH
    {55, {"j g", "dg d gi", "dj ch sh"}},                      // JH
    {45, {"c k", "ck q ch", "qu que cq g x"}},                 // K
    {65, {"x", "cs ks cks cc xc xs", "gs gz cz s c"}},         // KS
    {45, {"l", "", ""}},                                       // L
    {50, {"m", "", "mb mn n"}},                                // M
    {40, {"n", "", "kn gn m"}},                                // N
    {50, {"ng n", "", ""}},                                    // NG
    {50, {"p", "", "b"}},                                      // P
    {35, {"r", "", "wr rh"}},                                  // R
    {50, {"s", "c", "sc z ps st"}},                            // S
    {55, {"sh ti", "ci si ssi ch s c t", "sch sci sc"}},       // SH
    {40, {"t", "ed", "d th bt ght"}},                          // T
    {55, {"th", "", "t f"}},                                   // TH
    {55, {"v", "", "f"}},                                      // V
    {35, {"w u", "wh", "o"}},                                  // W
    {3, {"y", "i", "e j"}},                                    // Y
    {45, {"s z", "es", "c x"}},                                // Z
    {55, {"si s", "g sh ti", "j z ci"}},                       // ZH
}};

constexpr std::uint8_t kNoSpelling = 255;
constexpr std::uint8_t kAnyVowel = 40;
constexpr std::uint8_t kAnyLetter = 80;

// Of a letter that stands for no sound.
constexpr int kSilentDouble = 8;
constexpr int kSilentLastE = 8;
constexpr int kSilentE = 22;
constexpr int kSilentVowel = 38;
constexpr int kSilentConsonant = 55;

int SilentCost(std::string_view letters, std::size_t i) {
  const char letter = letters[i];
  if (!IsVowel(letter)) return i > 0 && letter == letters[i - 1] ? kSilentDouble : kSilentConsonant;
  if (letter != 'e') return kSilentVowel;
  const std::string_view rest = letters.substr(i + 1);
  return rest.empty() || rest == "s" || rest == "d" ? kSilentLastE : kSilentE;
}

// The meant side of each is a pronunciation of one phoneme.
SubstringSlips SpellingsOfPhonemes() {
  static std::array<char, kPhonemes.size()> numbers;
  std::iota(numbers.begin(), numbers.end(), 0);
  std::vector<SubstringSlip> spellings;
  for (std::size_t phoneme = 0; phoneme < kPhonemes.size(); ++phoneme) {
    for (std::size_t tier = 0; tier < kCostOfTier.size(); ++tier) {
      const std::string_view list = kPhonemeSpellings[phoneme].tiers[tier];
      WordSplitter splitter(list);
      while (const std::optional<Word> spelling = splitter.Next())
        spellings.push_back({{&numbers[phoneme], 1}, spelling->span.In(list), kCostOfTier[tier]});
    }
  }
  return SubstringSlips(std::move(spellings));
}

}  // namespace

EarMeter::EarMeter(std::string_view typed) {
  static const SubstringSlips spellings = SpellingsOfPhonemes();
  const std::string letters = BaseLetters(typed);
  columns_.resize(letters.size());
  for (std::size_t i = 0; i < letters.size(); ++i) {
    columns_[i].silent_cost = SilentCost(letters, i);
    for (std::size_t phoneme = 0; phoneme < kPhonemes.size(); ++phoneme) {
      const bool are_vowels = phoneme < kVowelPhonemes && IsVowel(letters[i]);
      columns_[i].spelling_costs[phoneme] = {are_vowels ? kAnyVowel : kAnyLetter, kNoSpelling,
                                             kNoSpelling, kNoSpelling};
    }
  }
  spellings.ForEachIn(letters, [&](std::size_t end, const SubstringSlip& spelling) {
    columns_[end - 1].spelling_costs[spelling.meant[0]][spelling.typed.size() - 1] = spelling.cost;
  });
}

// row[j] is the cost of writing the phonemes so far as the first j letters.
float EarMeter::Cost(std::string_view pronunciation) const {
  absl::InlinedVector<int, 32> row(columns_.size() + 1);
  for (std::size_t j = 1; j < row.size(); ++j) row[j] = row[j - 1] + columns_[j - 1].silent_cost;
  for (const char phoneme : pronunciation) {
    for (std::size_t j = row.size(); j-- > 0;) {
      row[j] += kPhonemeSpellings[phoneme].unwritten_cost;
      for (std::size_t size = 1; size <= std::min(j, kMaxSpelling); ++size)
        row[j] =
            std::min(row[j], row[j - size] + columns_[j - 1].spelling_costs[phoneme][size - 1]);
    }
    for (std::size_t j = 1; j < row.size(); ++j)
      row[j] = std::min(row[j], row[j - 1] + columns_[j - 1].silent_cost);
  }
  return static_cast<float>(row.back()) / 10;
}

}  // namespace nearmiss::dictionaries
