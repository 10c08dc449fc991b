#include <algorithm>

#include "core/text/normalize.h"
#include "dictionaries/english/embedded.h"
#include "dictionaries/ranking.h"
#include "server/base/ascii.h"
#include "server/spelling/sentences/kinds.h"

namespace nearmiss::spelling {
namespace {

constexpr float kLeastOddsOfWrongWord = -2;
// A word that the corpus has too seldom for the network.
constexpr float kShareOfRareWord = -17;
// A second suggestion is this close to the first.
constexpr float kMostBehindBest = 2;

constexpr std::string_view kWordsOfTwoLetters =
    "am an as at be by do eg go he id ie if in is it me my no of oh ok on or so to up us vs we";

bool StartsSentence(const Neighbours& sentence) {
  const Token::Kind kind = sentence.before[0].kind;
  return kind == Token::Kind::kEdge || kind == Token::Kind::kSymbol ||
         (kind == Token::Kind::kPunctuation && sentence.TextOf(sentence.before[0]) != ",");
}

}  // namespace

std::optional<SentenceMistake> FindWrongWord(const Neighbours& sentence) {
  const dictionaries::SentenceModel& model = dictionaries::EnglishSentences();
  const std::string_view written = sentence.TextOf(sentence.own);
  if (!base::ascii::IsLower(written.back()) ||
      (base::ascii::IsUpper(written.front()) && !StartsSentence(sentence))) {
    return std::nullopt;
  }
  std::string key = NormalKey(written);
  const dictionaries::KeyFacts* facts = model.Find(key);
  if (facts == nullptr || facts->confusion_count == 0) return std::nullopt;

  const dictionaries::Network::State state = model.network.Read(sentence.ToContext());
  const auto fit_of = [&](dictionaries::TokenNumber token) {
    return model.network.LogChance(state, token) - model.LogShare(token);
  };
  const bool is_token = facts->token != dictionaries::KeyFacts::kNoToken;
  const float fit_of_any = fit_of(model.TokenOf(StandInFor(written)).value_or(0));
  // The corpus has `fo` mostly where `of` was meant, so that is what the network has learnt of it.
  const bool is_word = key.size() > 2 || base::ascii::IsListed(key, kWordsOfTwoLetters);
  const float own_fit = is_token ? fit_of(facts->token) : fit_of_any;
  const float typed_fit = is_word ? own_fit : std::min(own_fit, fit_of_any);
  const auto odds_of = [&](const dictionaries::Confusion& each) {
    return each.log_odds * dictionaries::kLogUnit + fit_of(each.meant) - typed_fit;
  };
  const std::span<const dictionaries::Confusion> confusions = model.ConfusionsOf(*facts);
  const dictionaries::Confusion& best = *std::ranges::max_element(confusions, {}, odds_of);
  const float odds = odds_of(best);
  if (odds < kLeastOddsOfWrongWord) return std::nullopt;

  SentenceMistake mistake{.span = sentence.own.span,
                          .typed = std::move(key),
                          .meant = std::string(model.KeyOf(best.meant))};
  mistake.suggestions = {dictionaries::InCaseOf(written, mistake.meant)};
  for (const dictionaries::Confusion& other : confusions) {
    if (&other != &best && odds_of(other) >= odds - kMostBehindBest)
      mistake.suggestions.push_back(dictionaries::InCaseOf(written, model.KeyOf(other.meant)));
  }
  using enum SentenceFeature;
  SentenceFeatures& features = mistake.features;
  const float typed_share = is_token ? model.LogShare(facts->token) : kShareOfRareWord;
  features.Set(kIsHabit, best.is_habit);
  features.Set(kPriorOdds, best.log_odds * dictionaries::kLogUnit);
  features.Set(kOdds, odds);
  features.Set(kIsNoWord, !is_word);
  features.Set(kTypedChance, own_fit + typed_share);
  features.Set(kTypedFit, own_fit);
  features.Set(kFitOfAnyWord, fit_of_any);
  features.Set(kMeantChance, model.network.LogChance(state, best.meant));
  features.Set(kMeantFit, fit_of(best.meant));
  features.Set(kLikeness, is_token ? model.network.Likeness(facts->token, best.meant) : 0);
  return mistake;
}

}  // namespace nearmiss::spelling
