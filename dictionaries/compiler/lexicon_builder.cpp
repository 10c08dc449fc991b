#include "dictionaries/compiler/lexicon_builder.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "core/index/string_lookup.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "dictionaries/lexicon/byte_table.h"
#include "dictionaries/lexicon/letters.h"
#include "dictionaries/lexicon/phonemes.h"

namespace nearmiss::dictionaries {
namespace {

// SCOWL's words above this level are more often met as typos than as words.
constexpr int kLastKnownLevel = 60;

// What makes a string of the manuals a term of the dictionary.
constexpr int kMinManualsOfTerm = 3;
constexpr std::uint32_t kMinCountOfTerm = 12;
constexpr std::uint32_t kMaxLeadOfNeighbour = 30;

constexpr double kTechnicalWeight = 0.3;

struct SpokenEnding {
  std::string_view letters;
  std::string_view replaced;  // The stem's own last letters.
  std::array<std::string_view, 3> phonemes;
};

constexpr SpokenEnding kSpokenEndings[] = {
    {"ies", "y", {"Z"}},        {"ied", "y", {"D"}},        {"s", "", {"Z"}},
    {"es", "", {"IH", "Z"}},    {"ed", "e", {"D"}},         {"ed", "", {"D"}},
    {"ing", "e", {"IH", "NG"}}, {"ing", "", {"IH", "NG"}},  {"er", "e", {"ER"}},
    {"er", "", {"ER"}},         {"ly", "", {"L", "IY"}},    {"ness", "", {"N", "AH", "S"}},
    {"ise", "ize", {}},         {"isation", "ization", {}}, {"our", "or", {}},
};

std::uint8_t StoredRarity(double share) {
  return static_cast<std::uint8_t>(std::min(std::round(-std::log(share) / kRarityUnit), 255.0));
}

// What a word's level alone says of its share.
double ShareAtLevel(int level) {
  return std::exp(level == kTermLevel ? -16.5 : -12.5 - 0.1 * level);
}

std::uint16_t CapitalsOf(std::string_view spelling) {
  unsigned capitals = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(spelling.size(), 16); ++i)
    capitals |= static_cast<unsigned>(spelling[i] >= 'A' && spelling[i] <= 'Z') << i;
  return capitals;
}

template <typename Map>
std::vector<std::string> SortedKeys(const Map& map) {
  std::vector<std::string> keys;
  keys.reserve(map.size());
  for (const auto& item : map) keys.push_back(item.first);
  std::ranges::sort(keys);
  return keys;
}

}  // namespace

void LexiconBuilder::AddScowlWord(const ScowlWord& word) {
  if (word.level <= kLastKnownLevel && word.varieties != 0) {
    AddWord(word.spelling, word.level, word.varieties);
  } else if (word.is_name) {
    AddName(NormalKey(word.spelling));
  } else {
    Sightings seen;
    seen.as_rare_word = word.level <= 70 ? 3 : word.level <= 80 ? 2 : 1;
    sightings_.emplace_back(NormalKey(word.spelling), seen);
  }
}

void LexiconBuilder::AddTerm(std::string_view spelling) {
  AddWord(spelling, kTermLevel, kAnyVariety);
}

void LexiconBuilder::AddPronunciation(std::string_view key, std::string pronunciation) {
  AddName(key);
  pronunciations_.emplace(key, std::move(pronunciation));
}

void LexiconBuilder::AddName(std::string_view key) {
  sightings_.emplace_back(key, Sightings{.as_name = 1});
}

void LexiconBuilder::AddManual(const WordCounts& counts) {
  double total = 0;
  for (const auto& item : counts) total += item.second;
  for (const auto& [key, count] : counts) {
    Use& use = uses_[key];
    ++use.manuals;
    use.count += count;
    use.sum_of_roots += std::sqrt(count / total);
  }
  ++manuals_;
}

void LexiconBuilder::AddWord(std::string_view spelling, int level, std::uint8_t varieties) {
  const std::uint16_t capitals = CapitalsOf(spelling);
  const auto [item, is_new] = words_.try_emplace(NormalKey(spelling));
  LexiconEntry& entry = item->second;
  if (is_new || std::popcount(capitals) < std::popcount(entry.capitals)) entry.capitals = capitals;
  if (is_new || level < entry.level) entry.level = level;
  if (is_new || level != kTermLevel) entry.varieties |= varieties;
}

// Whether one swap, or one letter more or less, gives a word that the manuals use far more often,
// or an apostrophe gives any word.
bool LexiconBuilder::IsNearCommonerWord(const std::string& key, std::uint32_t count) const {
  const auto is_commoner = [&](const std::string& other) {
    const auto use = uses_.find(other);
    return use != uses_.end() && use->second.count > kMaxLeadOfNeighbour * count;
  };
  for (std::size_t i = 0; i < key.size(); ++i) {
    if (i > 0 && words_.contains(std::string(key).insert(i, 1, '\''))) return true;
    std::string swapped = key;
    if (i > 0) std::swap(swapped[i - 1], swapped[i]);
    if (is_commoner(swapped) || is_commoner(std::string(key).erase(i, 1))) return true;
    for (char letter = 'a'; letter <= 'z'; ++letter) {
      if (is_commoner(std::string(key).insert(i, 1, letter))) return true;
    }
  }
  return false;
}

void LexiconBuilder::AdoptCommonTerms() {
  for (const auto& [key, use] : uses_) {
    if (use.manuals >= kMinManualsOfTerm && use.count >= kMinCountOfTerm && key.size() > 3 &&
        IsAscii(key) && key.find('\'') == key.npos && !words_.contains(key) &&
        !IsNearCommonerWord(key, use.count))
      AddTerm(key);
  }
}

void LexiconBuilder::SetRarities(const std::string& key, LexiconEntry& entry) const {
  const auto use = uses_.find(key);
  const auto everyday = everyday_.words.find(BaseLetters(key));
  const double technical =
      use == uses_.end() ? 0 : std::pow(use->second.sum_of_roots / manuals_, 2);
  const double spoken = everyday == everyday_.words.end() ? 0 : everyday->second;
  entry.rarity = StoredRarity(kTechnicalWeight * technical + (1 - kTechnicalWeight) * spoken +
                              ShareAtLevel(entry.level));
  entry.technical_rarity = StoredRarity(technical);
}

// The pronouncing dictionary lacks the rarer forms of many words.
std::string LexiconBuilder::PronunciationOf(std::string_view key) const {
  if (const auto found = pronunciations_.find(AbslView(key)); found != pronunciations_.end())
    return found->second;
  for (const SpokenEnding& ending : kSpokenEndings) {
    if (!key.ends_with(ending.letters) || key.size() < ending.letters.size() + 3) continue;
    std::string sounds =
        PronunciationOf(Concat(key.substr(0, key.size() - ending.letters.size()), ending.replaced));
    if (sounds.empty()) continue;
    for (const std::string_view name : ending.phonemes) {
      if (!name.empty()) sounds += static_cast<char>(PhonemeNumber(name));
    }
    return sounds;
  }
  return {};
}

void LexiconBuilder::PackWords(ByteSink sink) const {
  std::vector<std::string_view> keys;
  std::vector<LexiconEntry> entries;
  for (const auto& [key, entry] : words_) {
    keys.push_back(key);
    entries.push_back(entry);
  }
  FlatSuffixTree::Build(keys, FlatSuffixTree::Layout::kFastWholeStrings, sink);
  PackArray(BuildStringLookup(keys), sink);
  PackArray(entries, sink);
}

void LexiconBuilder::PackPronunciations(ByteSink sink) const {
  std::vector<std::uint32_t> starts{0};
  std::string pronunciations;
  for (const auto& word : words_) {
    pronunciations += PronunciationOf(BaseLetters(word.first));
    starts.push_back(pronunciations.size());
  }
  PackArray(starts, sink);
  PackArray(pronunciations, sink);
}

void LexiconBuilder::PackSounds(ByteSink sink) const {
  // The rarity and the number of each word.
  absl::flat_hash_map<std::string, std::vector<std::pair<int, std::uint32_t>>> by_sound;
  std::uint32_t number = 0;
  for (const auto& [key, entry] : words_)
    by_sound[SoundKey(key)].emplace_back(entry.rarity, number++);
  by_sound.erase("");

  const std::vector<std::string> sounds = SortedKeys(by_sound);
  std::vector<std::uint32_t> starts{0};
  std::vector<std::uint32_t> words;
  for (const std::string& sound : sounds) {
    std::ranges::sort(by_sound[sound]);
    for (const auto& [rarity, word] : by_sound[sound]) words.push_back(word);
    starts.push_back(words.size());
  }
  const std::vector<std::string_view> keys(sounds.begin(), sounds.end());
  FlatSuffixTree::Build(keys, FlatSuffixTree::Layout::kFastWholeStrings, sink);
  PackArray(BuildStringLookup(keys), sink);
  PackArray(starts, sink);
  PackArray(words, sink);
}

void LexiconBuilder::PackSightings(ByteSink sink) const {
  ByteTableBuilder table(sightings_.size() + uses_.size());
  for (const auto& [key, seen] : sightings_) table.Or(key, std::bit_cast<std::uint8_t>(seen));
  for (const std::string& key : SortedKeys(uses_)) {
    const Use& use = uses_.at(key);
    Sightings seen;
    seen.manuals = std::min(use.manuals, 3);
    seen.count_bits = std::min<unsigned>(std::bit_width(use.count), 7);
    table.Or(key, std::bit_cast<std::uint8_t>(seen));
  }
  PackArray(table.slots(), sink);
}

void LexiconBuilder::PackPhrases(ByteSink sink) const {
  ByteTableBuilder table(everyday_.phrases.size());
  for (const std::string& phrase : SortedKeys(everyday_.phrases))
    table.Or(phrase, StoredRarity(everyday_.phrases.at(phrase)));
  PackArray(table.slots(), sink);
}

// Counts each distinct coinage once: the terms, and what the manuals use beyond the dictionary.
void LexiconBuilder::PackTrigrams(ByteSink sink) const {
  constexpr std::size_t kBigrams = kTrigramSymbols * kTrigramSymbols;
  constexpr double kWeightOfBigrams = 10;
  std::vector<double> trigrams(kTrigrams);
  std::vector<double> after_two(kBigrams);
  std::vector<double> bigrams(kBigrams, 1);
  std::vector<double> after_one(kTrigramSymbols, kTrigramSymbols);
  const auto count = [&](std::size_t trigram) {
    ++trigrams[trigram];
    ++after_two[trigram / kTrigramSymbols];
    ++bigrams[trigram % kBigrams];
    ++after_one[trigram % kBigrams / kTrigramSymbols];
  };
  for (const auto& [key, entry] : words_) {
    if (entry.level == kTermLevel) ForEachTrigram(key, count);
  }
  for (const auto& [key, use] : uses_) {
    if (key.size() > 3 && !words_.contains(key)) ForEachTrigram(key, count);
  }
  std::vector<std::uint8_t> rarities(kTrigrams);
  for (std::size_t i = 0; i < kTrigrams; ++i) {
    const double prior = bigrams[i % kBigrams] / after_one[i % kBigrams / kTrigramSymbols];
    rarities[i] = StoredRarity((trigrams[i] + kWeightOfBigrams * prior) /
                               (after_two[i / kTrigramSymbols] + kWeightOfBigrams));
  }
  PackArray(rarities, sink);
}

std::string LexiconBuilder::Build() && {
  AdoptCommonTerms();
  for (auto& [key, entry] : words_) SetRarities(key, entry);
  std::string bytes;
  const auto append = [&](std::string_view piece) { bytes += piece; };
  PackWords(append);
  PackPronunciations(append);
  PackSounds(append);
  PackSightings(append);
  PackPhrases(append);
  PackTrigrams(append);
  return bytes;
}

}  // namespace nearmiss::dictionaries
