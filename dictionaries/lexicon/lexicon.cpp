#include "dictionaries/lexicon/lexicon.h"

#include <bit>

#include "core/index/string_lookup.h"

namespace nearmiss::dictionaries {

absl::StatusOr<Lexicon> Lexicon::View(std::string_view bytes) {
  ArrayReader reader(bytes);
  Lexicon lexicon;
  const auto words = FlatSuffixTree::View(reader);
  lexicon.word_lookup = reader.Array<std::uint32_t>();
  lexicon.entries = reader.Array<LexiconEntry>();
  lexicon.pronunciation_starts = reader.Array<std::uint32_t>();
  lexicon.pronunciations = reader.Bytes();
  const auto sounds = FlatSuffixTree::View(reader);
  lexicon.sound_lookup = reader.Array<std::uint32_t>();
  lexicon.sound_starts = reader.Array<std::uint32_t>();
  lexicon.sound_words = reader.Array<std::uint32_t>();
  lexicon.sightings = ByteTable(reader.Array<std::uint32_t>());
  lexicon.breadths = NumberTable(reader.Array<std::uint64_t>());
  lexicon.phrases = ByteTable(reader.Array<std::uint32_t>());
  lexicon.trigram_rarities = reader.Array<std::uint8_t>();
  lexicon.others.titles = reader.Bytes();
  lexicon.others.seen_words = NumberTable(reader.Array<std::uint64_t>());
  lexicon.others.common_words = NumberTable(reader.Array<std::uint64_t>());
  lexicon.others.trigram_rarities =
      reader.Array<std::array<std::uint8_t, OtherLanguages::kCount>>();
  if (!words.ok() || !sounds.ok() || !IsStringLookupFor(*words, lexicon.word_lookup) ||
      !IsStringLookupFor(*sounds, lexicon.sound_lookup) ||
      lexicon.others.trigram_rarities.size() != kTrigrams)
    return absl::DataLossError("the compiled lexicon is damaged");
  lexicon.words = *words;
  lexicon.sounds = *sounds;
  return lexicon;
}

const LexiconEntry* Lexicon::Find(std::string_view key) const {
  const std::optional<std::uint32_t> word = LookUpString(words, word_lookup, key);
  return word ? &entries[*word] : nullptr;
}

void Lexicon::ForEachWordStarting(
    std::string_view key, absl::FunctionRef<void(std::size_t, const LexiconEntry&)> visit) const {
  for (std::size_t size = 1; size <= key.size(); ++size) {
    if (const LexiconEntry* entry = Find(key.substr(0, size))) visit(size, *entry);
  }
}

std::string Lexicon::Spelling(std::uint32_t word) const {
  std::string spelling(words.String(word));
  for (unsigned capitals = entries[word].capitals; capitals != 0; capitals &= capitals - 1)
    spelling[std::countr_zero(capitals)] -= 'a' - 'A';
  return spelling;
}

std::string_view Lexicon::Pronunciation(std::uint32_t word) const {
  return pronunciations.substr(pronunciation_starts[word],
                               pronunciation_starts[word + 1] - pronunciation_starts[word]);
}

std::span<const std::uint32_t> Lexicon::WordsOfSound(std::uint32_t sound) const {
  return sound_words.subspan(sound_starts[sound], sound_starts[sound + 1] - sound_starts[sound]);
}

Sightings Lexicon::SightingsOf(std::string_view key) const {
  return std::bit_cast<Sightings>(sightings.Find(key));
}

Breadth Lexicon::BreadthOf(std::string_view key) const {
  return std::bit_cast<Breadth>(breadths.Find(key));
}

std::optional<float> Lexicon::PhraseRarity(std::string_view phrase) const {
  const std::uint8_t rarity = phrases.Find(phrase);
  return rarity != 0 ? std::optional(rarity * kRarityUnit) : std::nullopt;
}

float Lexicon::RarityAsCoinage(std::string_view key) const {
  unsigned sum = 0;
  ForEachTrigram(key, [&](std::size_t trigram) { sum += trigram_rarities[trigram]; });
  return static_cast<float>(sum) * kRarityUnit;
}

}  // namespace nearmiss::dictionaries
