#include "dictionaries/english/english.h"

#include <algorithm>

#include "core/index/near_lookup.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "dictionaries/english/derivation.h"
#include "dictionaries/english/embedded.h"
#include "dictionaries/english/function_words.h"
#include "dictionaries/english/near_words.h"
#include "dictionaries/english/wrong_forms.h"
#include "dictionaries/lexicon/letters.h"

namespace nearmiss::dictionaries {
namespace {

// A word that is right only in this variety is the likeliest match for another variety's.
constexpr float kCounterpartBonus = 8;

// Each word of a split must be this common, unless the pair is a known phrase.
constexpr std::size_t kMinSplitPart = 3;
constexpr float kMaxRarityInSplit = 14;
constexpr float kRarityOfShortWords = 7;
// A pair that is not listed as common is rare, however common its words are.
constexpr float kUnlistedPair = 6;
constexpr float kMinRarityOfUnlistedPair = 21;

// Of taking an irregular word for a regular one.
constexpr float kSlipOfWrongForm = -3;

WordFacts FactsOfEntry(const LexiconEntry& entry) {
  return {entry.rarity * kRarityUnit, entry.technical_rarity * kRarityUnit, entry.capitals != 0,
          entry.level == kTermLevel};
}

// The grammar and the statistics of English, whatever list has its words.
class AnyEnglish : public Language {
 public:
  [[nodiscard]] Orthography orthography() const final {
    return {.needs_accents = false, .elides = false, .capitalises_nouns = false};
  }

  [[nodiscard]] bool IsFunctionWord(std::string_view key) const final {
    return IsEnglishFunctionWord(key);
  }
  [[nodiscard]] bool IsForeignFunctionWord(std::string_view key) const final {
    return IsFunctionWordOfOthers(key);
  }
  [[nodiscard]] bool StandsApart(std::string_view key) const final { return IsNeverJoined(key); }
  [[nodiscard]] bool AreFormsOfOneWord(std::string_view a, std::string_view b) const final {
    return DifferInAffix(a, b);
  }

  [[nodiscard]] bool IsWrongForm(std::string_view word) const final {
    const std::optional<std::string> right = RightFormFor(NormalKey(word));
    return right && lexicon_.Find(*right) != nullptr;
  }

  [[nodiscard]] std::optional<WordFacts> FactsOf(std::string_view key) const final {
    const LexiconEntry* entry = lexicon_.Find(key);
    return entry == nullptr ? std::nullopt : std::optional(FactsOfEntry(*entry));
  }

  [[nodiscard]] Sightings SightingsOf(std::string_view key) const final {
    return lexicon_.SightingsOf(key);
  }

  [[nodiscard]] Breadth BreadthOf(std::string_view key) const final {
    return lexicon_.BreadthOf(key);
  }

  [[nodiscard]] std::optional<float> RarityAsCoinage(std::string_view key) const final {
    const std::string letters = BaseLetters(key);
    return IsAscii(letters) ? std::optional(lexicon_.RarityAsCoinage(letters)) : std::nullopt;
  }

  void ForEachWordStarting(
      std::string_view key,
      absl::FunctionRef<void(std::size_t, const WordFacts&)> visit) const final {
    lexicon_.ForEachWordStarting(key, [&](std::size_t size, const LexiconEntry& entry) {
      visit(size, FactsOfEntry(entry));
    });
  }

  void ForEachNeighbour(std::string_view key,
                        absl::FunctionRef<void(std::string_view)> visit) const final {
    LookUpStringsNear(lexicon_.words, lexicon_.word_lookup, key, 1,
                      [&](std::uint32_t word, std::size_t) {
                        if (lexicon_.entries[word].varieties == kAnyVariety)
                          visit(lexicon_.words.String(word));
                      });
  }

 protected:
  const Lexicon& lexicon_ = EnglishLexicon();
};

class EnglishWithOtherWords final : public AnyEnglish {
 public:
  explicit EnglishWithOtherWords(std::shared_ptr<const Language> words)
      : words_(std::move(words)) {}

  [[nodiscard]] std::string name() const override { return words_->name(); }
  [[nodiscard]] std::string origin() const override { return words_->origin(); }
  [[nodiscard]] bool Knows(std::string_view word) const override { return words_->Knows(word); }
  [[nodiscard]] bool UsesScriptOf(char32_t letter) const override {
    return words_->UsesScriptOf(letter);
  }
  [[nodiscard]] std::vector<Candidate> Candidates(std::string_view word,
                                                  Effort effort) const override {
    return words_->Candidates(word, effort);
  }

 private:
  std::shared_ptr<const Language> words_;
};

class English final : public AnyEnglish {
 public:
  explicit English(std::uint8_t varieties) : varieties_(varieties) {}

  [[nodiscard]] std::string name() const override {
    if (varieties_ == kAnyVariety) return "en";
    return varieties_ == kAmerican ? "en-US" : "en-GB";
  }
  [[nodiscard]] std::string origin() const override { return "built in"; }

  [[nodiscard]] bool Knows(std::string_view word) const override {
    const std::string key = NormalKey(word);
    return Find(key) != nullptr || IsBritishTerm(key) ||
           (key.ends_with("'s") &&
            Find(std::string_view(key).substr(0, key.size() - 2)) != nullptr);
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
    const std::vector<std::uint32_t> words =
        NearWords(lexicon_, key, is_other_spelling ? Effort::kThorough : effort);
    for (const std::uint32_t near : words) __builtin_prefetch(lexicon_.Pronunciation(near).data());
    std::vector<Candidate> candidates;
    candidates.reserve(words.size() + 2);
    for (const std::uint32_t near : words) {
      const LexiconEntry& entry = lexicon_.entries[near];
      if (!IsOurs(entry)) continue;
      const bool is_counterpart = is_other_spelling && entry.varieties != kAnyVariety;
      candidates.push_back({lexicon_.Spelling(near),
                            entry.rarity * kRarityUnit - (is_counterpart ? kCounterpartBonus : 0),
                            lexicon_.Pronunciation(near)});
    }
    AddSplits(key, candidates);
    AddLongSlips(key, candidates);
    if (std::optional<std::string> right = RightFormFor(key)) {
      const LexiconEntry* entry = lexicon_.Find(*right);
      if (entry != nullptr)
        candidates.push_back(
            {*std::move(right), entry->rarity * kRarityUnit, {}, kSlipOfWrongForm});
    }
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

  // The corpus has few terms in their British form: `memoised`, `canonicalisation`.
  [[nodiscard]] bool IsBritishTerm(std::string_view key) const {
    const std::size_t at = key.rfind("is");
    if ((varieties_ & kBritish) == 0 || at == std::string_view::npos || at < 3) return false;
    constexpr std::string_view kEndings[] = {"e",   "es",   "ed",    "er",    "ers",
                                             "ing", "able", "ation", "ations"};
    if (std::ranges::count(kEndings, key.substr(at + 2)) == 0) return false;
    const LexiconEntry* entry = lexicon_.Find(std::string(key).replace(at + 1, 1, "z"));
    return entry != nullptr && entry->level == kTermLevel;
  }

  [[nodiscard]] bool SuitsSplit(std::size_t size, const LexiconEntry* entry) const {
    const float limit = size < kMinSplitPart ? kRarityOfShortWords : kMaxRarityInSplit;
    return entry != nullptr && IsOurs(*entry) && entry->rarity * kRarityUnit <= limit;
  }

  // These are one slip of the fingers but two edits, so the quick search does not find them.
  void AddLongSlips(std::string_view key, std::vector<Candidate>& candidates) const {
    ForEachLongSlip(key, [&](const std::string& other, float slip) {
      const LexiconEntry* entry = Find(other);
      if (entry != nullptr && entry->capitals == 0)
        candidates.push_back({other, entry->rarity * kRarityUnit, {}, slip});
    });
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

  std::uint8_t varieties_;
};

}  // namespace

std::shared_ptr<const Language> MakeEnglish(std::uint8_t varieties) {
  return std::make_shared<English>(varieties);
}

std::shared_ptr<const Language> MakeEnglish(std::shared_ptr<const Language> words) {
  return std::make_shared<EnglishWithOtherWords>(std::move(words));
}

}  // namespace nearmiss::dictionaries
