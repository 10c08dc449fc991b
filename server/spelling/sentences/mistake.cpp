#include "server/spelling/sentences/mistake.h"

#include <algorithm>
#include <cmath>

#include "core/text/strings.h"
#include "dictionaries/english/embedded.h"
#include "server/base/ascii.h"
#include "server/spelling/sentences/kinds.h"
#include "server/spelling/verdict/passage.h"
#include "server/spelling/verdict/ranked_corrections.h"

namespace nearmiss::spelling {
namespace {

constexpr float kLeastShare = -17;
constexpr float kRarityOfNoWord = 25;
// The first tokens of the model are the commonest.
constexpr dictionaries::TokenNumber kSmallWords = 60;

float ShareOfKey(std::string_view key) {
  const dictionaries::SentenceModel& model = dictionaries::EnglishSentences();
  const std::optional<dictionaries::TokenNumber> token = model.TokenOf(key);
  return token ? model.LogShare(*token) : kLeastShare;
}

// How well the tokens to each side of the word suit the corrected sentence, at worst. If they do
// not, then the text is no ordinary English, or something else in it is wrong.
float FitOfNeighbours(const Neighbours& sentence, const SentenceMistake& mistake) {
  const dictionaries::SentenceModel& model = dictionaries::EnglishSentences();
  constexpr std::size_t kSide = dictionaries::kTokensToEachSide;
  const bool is_doubled = mistake.features[SentenceFeature::kIsDoubled] != 0;
  std::array<dictionaries::TokenNumber, 2 * Neighbours::kToEachSide + 1> row{};
  constexpr std::size_t kMiddle = Neighbours::kToEachSide;
  row[kMiddle] = model.TokenOf(mistake.meant).value_or(0);
  for (std::size_t i = 0; i < kMiddle; ++i) {
    const std::size_t earlier = std::min(i + (is_doubled ? 1 : 0), kMiddle - 1);
    row[kMiddle - 1 - i] = sentence.NumberOf(sentence.before[earlier]);
    row[kMiddle + 1 + i] = sentence.NumberOf(sentence.after[i]);
  }
  const auto fit_at = [&](std::size_t place) {
    dictionaries::Context context{};
    for (std::size_t i = 0; i < kSide; ++i) {
      context[i] = row[place - 1 - i];
      context[kSide + i] = row[place + 1 + i];
    }
    return model.network.LogChance(model.network.Read(context), row[place]) -
           model.LogShare(row[place]);
  };
  return std::min(fit_at(kMiddle - 1), fit_at(kMiddle + 1));
}

void MeasureSentence(const Neighbours& sentence, syntax::Region region, SentenceMistake& mistake) {
  using enum SentenceFeature;
  const dictionaries::SentenceModel& model = dictionaries::EnglishSentences();
  SentenceFeatures& features = mistake.features;
  const dictionaries::LexiconEntry* entry = dictionaries::EnglishLexicon().Find(mistake.typed);
  features.Set(kTypedShare, ShareOfKey(mistake.typed));
  features.Set(kMeantShare, ShareOfKey(mistake.meant));
  features.Set(kTypedRarity,
               entry != nullptr ? entry->rarity * dictionaries::kRarityUnit : kRarityOfNoWord);
  features.Set(kTypedLength, mistake.typed.size());
  features.Set(kCapitalised, base::ascii::IsUpper(sentence.text[mistake.span.begin]));
  features.Set(kInString, region == syntax::Region::kString);
  features.Set(kInProse, region == syntax::Region::kProse);
  const auto is_word = [](const Token& token) { return token.kind == Token::Kind::kWord; };
  const auto is_small = [&](const Token& token) {
    return is_word(token) && token.span.size() > 1 && sentence.NumberOf(token) < kSmallWords;
  };
  features.Set(kWordsBefore, std::ranges::count_if(sentence.before, is_word));
  features.Set(kWordsAfter, std::ranges::count_if(sentence.after, is_word));
  features.Set(kSmallWordsNear, std::ranges::count_if(sentence.before, is_small) +
                                    std::ranges::count_if(sentence.after, is_small));
  const Token& before = sentence.before[features[kIsDoubled] != 0 ? 1 : 0];
  const Token& after = sentence.after[0];
  features.Set(kKindBefore, static_cast<int>(before.kind));
  features.Set(kKindAfter, static_cast<int>(after.kind));
  features.Set(kShareBefore, model.LogShare(sentence.NumberOf(before)));
  features.Set(kShareAfter, model.LogShare(sentence.NumberOf(after)));
  features.Set(kCapitalAfter,
               is_word(after) && base::ascii::IsUpper(sentence.TextOf(after).front()));
  features.Set(kFitOfNeighbours, FitOfNeighbours(sentence, mistake));
}

// Doubled words and non-words are few, so a lower threshold costs few false alarms. Nearly all
// wrong articles are far above it, and what lies near it is mostly the data of tests.
float LeniencyFor(const SentenceMistake& mistake) {
  if (mistake.kind == SentenceMistake::Kind::kArticle) return -0.5F;
  if (mistake.typed == "that" || mistake.typed == "had") return 0;  // Grammar doubles these.
  return mistake.kind == SentenceMistake::Kind::kDoubled ||
                 mistake.features[SentenceFeature::kIsNoWord] != 0
             ? 2
             : 0;
}

// Two letters that are no word and no usual abbreviation here, between the words of a document,
// where one of the commonest words belongs.
bool IsStrayPairOfLetters(const SentenceFeatures& features) {
  using enum SentenceFeature;
  constexpr auto kWord = static_cast<float>(Token::Kind::kWord);
  return features[kIsNoWord] != 0 && features[kInProse] != 0 && features[kCapitalised] == 0 &&
         features[kKindBefore] == kWord && features[kKindAfter] == kWord &&
         features[kCapitalAfter] == 0 && features[kPriorOdds] >= -2 &&
         features[kMeantShare] >= -4.5F && features[kMeantChance] >= -3 &&
         features[kTypedChance] <= -9;
}

std::optional<SentenceMistake> FindAnyKind(const Neighbours& sentence, Span word, bool only_pairs) {
  if (sentence.own.kind != Token::Kind::kWord || sentence.own.span != word) return std::nullopt;
  std::optional<SentenceMistake> mistake = FindDoubledWord(sentence);
  if (!mistake) mistake = FindWrongArticle(sentence);
  // The first of a doubled word suits no sentence, but the second is where that is reported.
  if (mistake || only_pairs || sentence.TextOf(sentence.after[0]) == word.In(sentence.text))
    return mistake;
  return FindWrongWord(sentence);
}

}  // namespace

std::optional<SentenceMistake> FindSentenceMistake(const syntax::Occurrence& occurrence) {
  const Neighbours sentence = Neighbours::Of(occurrence);
  std::optional<SentenceMistake> mistake =
      FindAnyKind(sentence, occurrence.Surroundings().word, false);
  if (!mistake) return std::nullopt;
  MeasureSentence(sentence, occurrence.region, *mistake);
  mistake->features.Set(SentenceFeature::kTalksOfTests, Passage(occurrence).WordsAboutTests());
  mistake->span = {occurrence.span.end - mistake->span.size(), occurrence.span.end};
  return mistake;
}

bool MayBeSentenceMistake(const syntax::Occurrence& occurrence, bool only_pairs) {
  return FindAnyKind(Neighbours::Of(occurrence), occurrence.Surroundings().word, only_pairs)
      .has_value();
}

float WeighSentenceMistake(SentenceMistake& mistake, const workspace::Vocabulary& vocabulary) {
  using enum SentenceFeature;
  SentenceFeatures& features = mistake.features;
  // Words of two letters are not counted.
  const auto excess_of = [&](const std::string& key, std::uint64_t count, float share) {
    const double expected = RoundedSize(vocabulary) * std::exp(share);
    return key.size() < 3 ? 0 : std::log((static_cast<double>(count) + 1) / (expected + 1));
  };
  if (mistake.kind == SentenceMistake::Kind::kWrongWord) {
    const workspace::WordUsage typed = vocabulary.Usage(mistake.typed);
    features.Set(kTypedCount, std::log1p(typed.count));
    features.Set(kTypedExcess, excess_of(mistake.typed, typed.count, features[kTypedShare]));
    features.Set(kTypedInCode,
                 static_cast<double>(typed.in_code) / static_cast<double>(typed.count + 1));
    features.Set(kMeantExcess, excess_of(mistake.meant, vocabulary.Usage(mistake.meant).count,
                                         features[kMeantShare]));
  }
  const float log_odds = ForestForSentences().LogOdds(features.values()) + LeniencyFor(mistake);
  return IsStrayPairOfLetters(features) ? std::max(log_odds, kReportedSentenceOdds) : log_odds;
}

std::string ReasonFor(const SentenceMistake& mistake) {
  switch (mistake.kind) {
    case SentenceMistake::Kind::kWrongWord:
      return Concat("'", mistake.meant, "' suits this sentence far better");
    case SentenceMistake::Kind::kArticle:
      return Concat("the next word starts with the sound of a ",
                    mistake.meant == "an" ? "vowel" : "consonant");
    case SentenceMistake::Kind::kDoubled:
    case SentenceMistake::Kind::kDoubledAcrossLines:
      break;
  }
  return "repeats the word before it";
}

}  // namespace nearmiss::spelling
