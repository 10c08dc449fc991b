#include "dictionaries/english/english.h"

#include <algorithm>

#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "dictionaries/english/derivation.h"
#include "dictionaries/english/embedded.h"
#include "dictionaries/english/function_words.h"
#include "dictionaries/english/near_words.h"

namespace nearmiss {
namespace {

// A word that is right only in this variety is the likeliest match for another variety's.
constexpr float kCounterpartBonus = 8;

// Each word of a split must be this common, unless the pair is a known phrase.
constexpr std::size_t kMinSplitPart = 3;
constexpr float kMaxRarityInSplit = 14;
constexpr float kRarityOfShortWords = 7;
// A pair that is not listed as common is rare, however common its words are.
constexpr float kUnlistedPair = 2;
constexpr float kMinRarityOfUnlistedPair = 17;

class English final : public Language {
 public:
  explicit English(std::uint8_t varieties) : varieties_(varieties) {}

  [[nodiscard]] std::string name() const override {
    if (varieties_ == kAnyVariety) return "en";
    return varieties_ == kAmerican ? "en-US" : "en-GB";
  }
  [[nodiscard]] std::string origin() const override { return "built in"; }

  [[nodiscard]] bool Knows(std::string_view word) const override {
    const std::string key = NormalKey(word);
    return Find(key) != nullptr || (key.ends_with("'s") && Find(std::string_view(key).substr(
                                                               0, key.size() - 2)) != nullptr);
  }

  [[nodiscard]] bool IsOtherSpelling(std::string_view word) const override {
    if (varieties_ == kAnyVariety) return false;
    const LexiconEntry* entry = lexicon_.Find(NormalKey(word));
    return entry != nullptr && !IsOurs(*entry);
  }

  [[nodiscard]] bool IsDerived(std::string_view word) const override {
    return IsDerivation(NormalKey(word), [&](std::string_view stem) {
      const LexiconEntry* entry = Find(stem);
      return entry != nullptr && entry->capitals == 0;
    });
  }

  [[nodiscard]] bool UsesScriptOf(char32_t letter) const override {
    return letter < 0x250 || (letter >= 0x1E00 && letter < 0x1F00);
  }

  [[nodiscard]] std::vector<Candidate> Candidates(std::string_view word,
                                                  Effort effort) const override {
    const std::string key = NormalKey(word);
    const bool is_other_spelling = IsOtherSpelling(word);
    std::vector<Candidate> candidates;
    for (const std::uint32_t near :
         NearWords(lexicon_, key, is_other_spelling ? Effort::kThorough : effort)) {
      const LexiconEntry& entry = lexicon_.entries[near];
      if (!IsOurs(entry)) continue;
      const bool is_counterpart = is_other_spelling && entry.varieties != kAnyVariety;
      candidates.push_back({lexicon_.Spelling(near),
                            entry.rarity * kRarityUnit - (is_counterpart ? kCounterpartBonus : 0),
                            lexicon_.Pronunciation(near)});
    }
    AddSplits(key, candidates);
    return candidates;
  }

 private:
  [[nodiscard]] bool IsOurs(const LexiconEntry& entry) const {
    return (entry.varieties & varieties_) != 0;
  }

  [[nodiscard]] const LexiconEntry* Find(std::string_view key) const {
    const LexiconEntry* entry = lexicon_.Find(key);
    return entry != nullptr && IsOurs(*entry) ? entry : nullptr;
  }

  [[nodiscard]] bool SuitsSplit(std::size_t size, const LexiconEntry* entry) const {
    const float limit = size < kMinSplitPart ? kRarityOfShortWords : kMaxRarityInSplit;
    return entry != nullptr && IsOurs(*entry) && entry->rarity * kRarityUnit <= limit;
  }

  void AddSplits(std::string_view key, std::vector<Candidate>& candidates) const {
    lexicon_.ForEachWordStarting(key, [&](std::size_t cut, const LexiconEntry& first) {
      if (cut + 2 > key.size() || !SuitsSplit(cut, &first)) return;
      const LexiconEntry* second = lexicon_.Find(key.substr(cut));
      if (!SuitsSplit(key.size() - cut, second)) return;
      std::string phrase = Concat(key.substr(0, cut), " ", key.substr(cut));
      const float apart = static_cast<float>(first.rarity + second->rarity) * kRarityUnit;
      const float rarity = lexicon_.PhraseRarity(phrase).value_or(
          StandsApart(key.substr(0, cut))
              ? apart
              : std::max(apart + kUnlistedPair, kMinRarityOfUnlistedPair));
      if (phrase.starts_with("i ")) phrase[0] = 'I';
      candidates.push_back({std::move(phrase), rarity});
    });
  }

  const Lexicon& lexicon_ = EnglishLexicon();
  std::uint8_t varieties_;
};

}  // namespace

std::shared_ptr<const Language> MakeEnglish(std::uint8_t varieties) {
  return std::make_shared<English>(varieties);
}

}  // namespace nearmiss
