#include "dictionaries/lexicon/lexicon.h"

#include <bit>

#include "dictionaries/lexicon/byte_table.h"

namespace nearmiss {

absl::StatusOr<Lexicon> Lexicon::View(std::string_view bytes) {
  ArrayReader reader(bytes);
  Lexicon lexicon;
  const auto words = FlatSuffixTree::View(reader);
  lexicon.entries = reader.Array<LexiconEntry>();
  const auto sounds = FlatSuffixTree::View(reader);
  lexicon.sound_starts = reader.Array<std::uint32_t>();
  lexicon.sound_words = reader.Array<std::uint32_t>();
  lexicon.sightings = reader.Array<std::uint32_t>();
  lexicon.phrases = reader.Array<std::uint32_t>();
  lexicon.trigram_rarities = reader.Array<std::uint8_t>();
  if (!words.ok() || !sounds.ok() || lexicon.trigram_rarities.size() != kTrigrams)
    return absl::DataLossError("the compiled lexicon is damaged");
  lexicon.words = *words;
  lexicon.sounds = *sounds;
  return lexicon;
}

const LexiconEntry* Lexicon::Find(std::string_view key) const {
  const std::optional<std::uint32_t> word = FindString(words, key);
  return word ? &entries[*word] : nullptr;
}

std::string Lexicon::Spelling(std::uint32_t word) const {
  std::string spelling(words.String(word));
  for (unsigned capitals = entries[word].capitals; capitals != 0; capitals &= capitals - 1)
    spelling[std::countr_zero(capitals)] -= 'a' - 'A';
  return spelling;
}

std::span<const std::uint32_t> Lexicon::WordsOfSound(std::uint32_t sound) const {
  return sound_words.subspan(sound_starts[sound], sound_starts[sound + 1] - sound_starts[sound]);
}

Sightings Lexicon::SightingsOf(std::string_view key) const {
  return std::bit_cast<Sightings>(FindByte(sightings, key));
}

std::optional<float> Lexicon::PhraseRarity(std::string_view phrase) const {
  const std::uint8_t rarity = FindByte(phrases, phrase);
  return rarity != 0 ? std::optional(rarity * kRarityUnit) : std::nullopt;
}

float Lexicon::RarityAsCoinage(std::string_view key) const {
  unsigned sum = 0;
  ForEachTrigram(key, [&](std::size_t trigram) { sum += trigram_rarities[trigram]; });
  return static_cast<float>(sum) * kRarityUnit;
}

}  // namespace nearmiss
