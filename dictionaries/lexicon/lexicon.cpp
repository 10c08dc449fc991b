#include "dictionaries/lexicon/lexicon.h"

#include <bit>

#include "core/index/string_lookup.h"
#include "dictionaries/lexicon/byte_table.h"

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
  lexicon.sightings = reader.Array<std::uint32_t>();
  lexicon.phrases = reader.Array<std::uint32_t>();
  lexicon.trigram_rarities = reader.Array<std::uint8_t>();
  if (!words.ok() || !sounds.ok() || !IsStringLookupFor(*words, lexicon.word_lookup) ||
      !IsStringLookupFor(*sounds, lexicon.sound_lookup) ||
      lexicon.trigram_rarities.size() != kTrigrams)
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
  // A node's depth counts the boundary before the word, and a leaf's also the one after it.
  const auto visit_leaf = [&](const FlatSuffixTree::Node& leaf) {
    words.ForEachString(leaf, [&](std::uint32_t word) {
      if (key.starts_with(words.String(word))) visit(words.Depth(leaf) - 2, entries[word]);
    });
  };
  for (auto node = words.Child(words.Root(), kStringBoundary); node;) {
    const std::size_t size = words.Depth(*node) - 1;
    if (size > 0 && words.Label(*node).back() == kStringBoundary) return visit_leaf(*node);
    if (const auto leaf = words.Child(*node, kStringBoundary); leaf && size > 0) visit_leaf(*leaf);
    node = size < key.size() ? words.Child(*node, key[size]) : std::nullopt;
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

}  // namespace nearmiss::dictionaries
