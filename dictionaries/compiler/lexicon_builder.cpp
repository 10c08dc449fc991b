#include "dictionaries/compiler/lexicon_builder.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "core/index/string_lookup.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "dictionaries/compiler/letter_statistics.h"
#include "dictionaries/lexicon/letters.h"
#include "dictionaries/lexicon/phonemes.h"

namespace nearmiss::dictionaries {
namespace {

// SCOWL's words above this level are more often met as typos than as words.
constexpr int kLastKnownLevel = 60;

// What makes a string of the corpus a term of the dictionary. A typo is in many sources too, but
// few of them repeat it.
constexpr std::uint32_t kMinSourcesOfTerm = 7;
constexpr double kMinShareThatRepeatTerm = 0.25;
// So many sources repeat no typo, however near it is to a word.
constexpr std::uint32_t kSourcesThatRepeatSureTerm = 8;
// A short string is near others by chance, and a long one is not.
constexpr std::uint32_t kMaxLeadOfNeighbour = 5;
constexpr std::size_t kLettersOfLongTerm = 7;
constexpr double kShareOfEverydayPhrase = 1e-4;
// A string in fewer sources says little of how terms are spelt.
constexpr std::uint32_t kMinSourcesOfCoinage = 5;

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

void LexiconBuilder::AddCorpus(const std::vector<TableRow>& rows) {
  for (const auto& [key, numbers] : rows) {
    // A word that a few sources are full of is not common.
    const double in_prose = numbers[1];
    const double weight = std::min<double>(numbers[4], 3 * in_prose * std::sqrt(in_prose));
    uses_[key] = {numbers[0], numbers[1], numbers[2], numbers[3], weight};
    total_weight_ += weight;
  }
}

void LexiconBuilder::AddWord(std::string_view spelling, int level, std::uint8_t varieties) {
  const std::uint16_t capitals = CapitalsOf(spelling);
  const auto [item, is_new] = words_.try_emplace(NormalKey(spelling));
  LexiconEntry& entry = item->second;
  if (is_new || std::popcount(capitals) < std::popcount(entry.capitals)) entry.capitals = capitals;
  if (is_new || level < entry.level) entry.level = level;
  if (is_new || level != kTermLevel) entry.varieties |= varieties;
}

bool LexiconBuilder::LacksApostrophe(const std::string& key) const {
  for (std::size_t i = 1; i < key.size(); ++i) {
    if (words_.contains(std::string(key).insert(i, 1, '\''))) return true;
  }
  return false;
}

// Whether one edit gives a word that far more sources use.
bool LexiconBuilder::IsNearCommonerWord(const std::string& key, std::uint32_t sources) const {
  const auto is_commoner = [&](const std::string& other) {
    const auto use = uses_.find(other);
    const bool is_telling =
        other.size() >= kLettersOfLongTerm && !key.starts_with(other) && !other.starts_with(key);
    return use != uses_.end() &&
           use->second.sources > (is_telling ? 1 : kMaxLeadOfNeighbour) * sources;
  };
  for (std::size_t i = 0; i < key.size(); ++i) {
    std::string swapped = key;
    if (i > 0) std::swap(swapped[i - 1], swapped[i]);
    if (is_commoner(swapped) || is_commoner(std::string(key).erase(i, 1))) return true;
    for (char letter = 'a'; letter <= 'z'; ++letter) {
      if (is_commoner(std::string(key).insert(i, 1, letter)) ||
          is_commoner(std::string(key).replace(i, 1, 1, letter))) {
        return true;
      }
    }
  }
  return false;
}

// Whether it is an everyday phrase without its space: `atleast`.
bool LexiconBuilder::IsJoinedPhrase(const std::string& key) const {
  for (std::size_t i = 1; i < key.size(); ++i) {
    const auto phrase = everyday_.phrases.find(std::string(key).insert(i, 1, ' '));
    if (phrase != everyday_.phrases.end() && phrase->second >= kShareOfEverydayPhrase) return true;
  }
  return false;
}

void LexiconBuilder::AdoptCommonTerms() {
  for (const auto& [key, use] : uses_) {
    if (use.in_prose < kMinSourcesOfTerm || use.often < kMinShareThatRepeatTerm * use.sources ||
        key.size() <= 3 || key.find('\'') != key.npos || words_.contains(key) ||
        LacksApostrophe(key) || IsJoinedPhrase(key)) {
      continue;
    }
    const bool is_sure =
        use.often >= kSourcesThatRepeatSureTerm && 3 * use.often >= use.sources && key.size() > 5;
    if (is_sure || !IsNearCommonerWord(key, use.sources)) AddTerm(key);
  }
}

void LexiconBuilder::SetRarities(const std::string& key, LexiconEntry& entry) const {
  const auto use = uses_.find(key);
  const auto everyday = everyday_.words.find(BaseLetters(key));
  const double technical = use == uses_.end() ? 0 : use->second.weight / total_weight_;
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
  ByteTable::Builder table(sightings_.size());
  for (const auto& [key, seen] : sightings_) table.Or(key, std::bit_cast<std::uint8_t>(seen));
  PackArray(table.slots(), sink);
}

void LexiconBuilder::PackBreadths(ByteSink sink) const {
  NumberTable::Builder table(uses_.size());
  for (const std::string& key : SortedKeys(uses_)) {
    const Use& use = uses_.at(key);
    const auto share = [&](std::uint32_t sources) {
      return static_cast<std::uint8_t>(Breadth::kAll * sources / use.sources);
    };
    const Breadth breadth{
        static_cast<std::uint8_t>(std::round(Breadth::kDoubling * std::log2(use.sources))),
        share(use.in_prose), share(use.often), share(use.with_capital)};
    table.Or(key, std::bit_cast<std::uint32_t>(breadth));
  }
  PackArray(table.slots(), sink);
}

void LexiconBuilder::PackPhrases(ByteSink sink) const {
  ByteTable::Builder table(everyday_.phrases.size());
  for (const std::string& phrase : SortedKeys(everyday_.phrases))
    table.Or(phrase, StoredRarity(everyday_.phrases.at(phrase)));
  PackArray(table.slots(), sink);
}

// Counts each distinct coinage once: the terms, and what the corpus has beyond the dictionary.
void LexiconBuilder::PackTrigrams(ByteSink sink) const {
  LetterCounts letters;
  for (const auto& [key, entry] : words_) {
    if (entry.level == kTermLevel) letters.Add(key);
  }
  for (const auto& [key, use] : uses_) {
    const bool is_coinage = use.sources >= kMinSourcesOfCoinage && use.often > 0;
    if (is_coinage && key.size() > 3 && !words_.contains(key)) letters.Add(key);
  }
  PackArray(letters.TrigramRarities(), sink);
}

std::string LexiconBuilder::Build(const std::vector<TableRow>& foreign_words) && {
  AdoptCommonTerms();
  for (auto& [key, entry] : words_) SetRarities(key, entry);
  std::string bytes;
  const auto append = [&](std::string_view piece) { bytes += piece; };
  PackWords(append);
  PackPronunciations(append);
  PackSounds(append);
  PackSightings(append);
  PackBreadths(append);
  PackPhrases(append);
  PackTrigrams(append);
  PackOtherLanguages(foreign_words, append);
  return bytes;
}

}  // namespace nearmiss::dictionaries
