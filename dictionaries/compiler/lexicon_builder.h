#pragma once
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "dictionaries/compiler/sources.h"
#include "dictionaries/lexicon/lexicon.h"

namespace nearmiss::dictionaries {

// Gathers words and their frequencies, and writes what Lexicon::View reads.
class LexiconBuilder {
 public:
  explicit LexiconBuilder(EverydayEnglish everyday) : everyday_(std::move(everyday)) {}

  void AddScowlWord(const ScowlWord& word);
  void AddTerm(std::string_view spelling);
  // A key that is no word of the dictionary is taken for a name.
  void AddPronunciation(std::string_view key, std::string pronunciation);
  // The rows of words.tsv.
  void AddCorpus(const std::vector<TableRow>& rows);

  // The same calls in the same order give the same bytes. Abseil orders its hash maps differently
  // in each process, so a loop over one must sort the keys or be independent of their order.
  std::string Build(const std::vector<TableRow>& foreign_words) &&;

 private:
  // How many of the corpus's sources use a word, and how much prose they give it.
  struct Use {
    std::uint32_t sources = 0;
    std::uint32_t in_prose = 0;
    std::uint32_t often = 0;
    std::uint32_t with_capital = 0;
    double weight = 0;
  };

  void AddWord(std::string_view spelling, int level, std::uint8_t varieties);
  void AddName(std::string_view key);
  void AdoptCommonTerms();
  [[nodiscard]] bool IsNearCommonerWord(const std::string& key, std::uint32_t sources) const;
  [[nodiscard]] bool LacksApostrophe(const std::string& key) const;
  [[nodiscard]] bool IsJoinedPhrase(const std::string& key) const;
  void SetRarities(const std::string& key, LexiconEntry& entry) const;
  [[nodiscard]] std::string PronunciationOf(std::string_view key) const;
  void PackWords(ByteSink sink) const;
  void PackPronunciations(ByteSink sink) const;
  void PackSounds(ByteSink sink) const;
  void PackSightings(ByteSink sink) const;
  void PackBreadths(ByteSink sink) const;
  void PackPhrases(ByteSink sink) const;
  void PackTrigrams(ByteSink sink) const;

  EverydayEnglish everyday_;
  std::map<std::string, LexiconEntry> words_;
  std::vector<std::pair<std::string, Sightings>> sightings_;
  absl::flat_hash_map<std::string, Use> uses_;
  absl::flat_hash_map<std::string, std::string> pronunciations_;
  double total_weight_ = 0;
};

}  // namespace nearmiss::dictionaries
