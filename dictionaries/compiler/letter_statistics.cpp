#include "dictionaries/compiler/letter_statistics.h"

#include <algorithm>
#include <cmath>

#include "dictionaries/lexicon/lexicon.h"

namespace nearmiss::dictionaries {
namespace {

constexpr std::size_t kBigrams = kTrigramSymbols * kTrigramSymbols;
constexpr double kWeightOfBigrams = 10;
constexpr double kShareOfCommonWord = 0.001;

}  // namespace

std::uint8_t StoredRarity(double share) {
  return static_cast<std::uint8_t>(std::min(std::round(-std::log(share) / kRarityUnit), 255.0));
}

LetterCounts::LetterCounts()
    : trigrams_(kTrigrams),
      after_two_(kBigrams),
      bigrams_(kBigrams, 1),
      after_one_(kTrigramSymbols, kTrigramSymbols) {}

void LetterCounts::Add(std::string_view key) {
  ForEachTrigram(key, [&](std::size_t trigram) {
    ++trigrams_[trigram];
    ++after_two_[trigram / kTrigramSymbols];
    ++bigrams_[trigram % kBigrams];
    ++after_one_[trigram % kBigrams / kTrigramSymbols];
  });
}

std::vector<std::uint8_t> LetterCounts::TrigramRarities() const {
  std::vector<std::uint8_t> rarities(kTrigrams);
  for (std::size_t i = 0; i < kTrigrams; ++i) {
    const double prior = bigrams_[i % kBigrams] / after_one_[i % kBigrams / kTrigramSymbols];
    rarities[i] = StoredRarity((trigrams_[i] + kWeightOfBigrams * prior) /
                               (after_two_[i / kTrigramSymbols] + kWeightOfBigrams));
  }
  return rarities;
}

void PackOtherLanguages(const std::vector<TableRow>& rows, ByteSink sink) {
  const auto is_title = [](const TableRow& row) { return row.numbers[0] == 0; };
  if (std::ranges::count_if(rows, is_title) != OtherLanguages::kCount || !is_title(rows.front()))
    Die("foreign.tsv has the wrong number of languages");
  std::string titles;
  NumberTable::Builder seen(rows.size());
  NumberTable::Builder common(
      static_cast<std::size_t>(OtherLanguages::kCount / kShareOfCommonWord));
  std::vector<std::array<std::uint8_t, OtherLanguages::kCount>> rarities(kTrigrams);
  auto title = rows.begin();
  for (std::size_t language = 0; language < OtherLanguages::kCount; ++language) {
    titles += title->key + '\n';
    const std::span words(title + 1, std::find_if(title + 1, rows.end(), is_title));
    title += std::ssize(words) + 1;
    double total = 0;
    for (const TableRow& word : words) total += word.numbers[0];
    LetterCounts letters;
    for (const auto& [key, uses] : words) {
      letters.Add(key);
      seen.Or(key, 1U << language);
      if (uses[0] >= kShareOfCommonWord * total) common.Or(key, 1U << language);
    }
    const std::vector<std::uint8_t> own = letters.TrigramRarities();
    for (std::size_t i = 0; i < kTrigrams; ++i) rarities[i][language] = own[i];
  }
  PackArray(titles, sink);
  PackArray(seen.slots(), sink);
  PackArray(common.slots(), sink);
  PackArray(rarities, sink);
}

}  // namespace nearmiss::dictionaries
