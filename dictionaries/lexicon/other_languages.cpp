#include "dictionaries/lexicon/other_languages.h"

#include <algorithm>

#include "dictionaries/lexicon/lexicon.h"

namespace nearmiss::dictionaries {
namespace {

constexpr std::int16_t kRarityOfCommon = 55;
constexpr std::int16_t kRarityOfSeen = 95;
// The tables are small, so about a third of a text's words are in neither.
constexpr std::int16_t kRarityOfAnyUnseen = 10;

std::string_view TitleOf(std::string_view titles, std::size_t language) {
  for (; language > 0; --language) titles.remove_prefix(titles.find('\n') + 1);
  return titles.substr(0, titles.find('\n'));
}

}  // namespace

std::string_view OtherLanguages::CodeOf(std::size_t language) const {
  const std::string_view title = TitleOf(titles, language);
  return title.substr(0, title.find(' '));
}

std::string_view OtherLanguages::NameOf(std::size_t language) const {
  const std::string_view title = TitleOf(titles, language);
  return title.substr(title.find(' ') + 1);
}

OtherLanguages::Rarities OtherLanguages::RaritiesOf(std::string_view key) const {
  constexpr std::size_t kLongestRead = 60;  // So that the sums fit.
  Rarities rarities;
  rarities.fill(kRarityOfAnyUnseen);
  ForEachTrigram(key.substr(0, kLongestRead), [&](std::size_t trigram) {
    const std::array<std::uint8_t, kCount> row = trigram_rarities[trigram];
    for (std::size_t i = 0; i < kCount; ++i)
      rarities[i] = static_cast<std::int16_t>(rarities[i] + row[i]);
  });
  std::uint32_t seen = seen_words.Find(key);
  const std::uint32_t common = seen != 0 ? common_words.Find(key) : 0;
  for (; seen != 0; seen &= seen - 1) {
    const int language = std::countr_zero(seen);
    rarities[language] = std::min(rarities[language],
                                  (common >> language & 1) != 0 ? kRarityOfCommon : kRarityOfSeen);
  }
  return rarities;
}

}  // namespace nearmiss::dictionaries
