#include <algorithm>

#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "dictionaries/english/embedded.h"
#include "dictionaries/english/function_words.h"
#include "dictionaries/ranking.h"
#include "server/base/ascii.h"
#include "server/spelling/sentences/kinds.h"

namespace nearmiss::spelling {
namespace {

// After these tags comes a name, and then its description: "@param from from where".
constexpr std::string_view kNameTags[] = {"param ", "arg ", "] ", "} "};

// Grammar lets these small words follow themselves (`says that that is`, `logs in in time`), or one
// of the two is often a slip for another word, a variable or a keyword.
constexpr std::string_view kMayRepeat =
    "a about after an as at before do for from had her if in into is it no not of on or so than "
    "that then there to";

// How much likelier another word must be than none, to be suggested first.
constexpr float kLeadOfReplacement = 1;

bool Repeats(std::string_view first, std::string_view second) {
  // Two capitals are mostly a title's, or a name and its type: "Config Config".
  const bool is_same_start = base::ascii::ToLower(first[0]) == second[0] ||
                             (base::ascii::ToLower(second[0]) == first[0] && first == "the");
  return first.size() == second.size() && is_same_start && first.substr(1) == second.substr(1);
}

// Whether the shape of the line allows the repetition, whatever the word is.
bool IsRepeatedOnPurpose(const Neighbours& sentence) {
  const std::string_view word = sentence.TextOf(sentence.own);
  const Span first = sentence.before[0].span;
  const std::string_view before = sentence.text.substr(0, first.begin);
  const auto is_third = [&](const Token& token) {
    return token.kind == Token::Kind::kWord && Repeats(sentence.TextOf(token), word);
  };
  if (word.size() > 3 && (is_third(sentence.before[1]) || is_third(sentence.after[0]))) return true;
  if (std::ranges::any_of(kNameTags, [&](std::string_view tag) { return before.ends_with(tag); }))
    return true;
  // A capital within a sentence makes a name: "type Any any".
  const bool has_capital = base::ascii::IsUpper(sentence.text[first.begin]);
  if (has_capital && sentence.before[1].kind == Token::Kind::kWord) return true;
  // One letter is as likely a variable or a cell of a table, unless a word follows.
  const Token& next = sentence.after[0];
  return word.size() == 1 &&
         (word != "a" || next.kind != Token::Kind::kWord || next.span.size() < 2);
}

struct Replacement {
  std::string pair;
  float chance = -100;
};

// The likeliest reading in which one of the two is a slip for another word: `if if` for `if it`.
Replacement BestReplacement(const Neighbours& sentence, const dictionaries::KeyFacts& facts) {
  const dictionaries::SentenceModel& model = dictionaries::EnglishSentences();
  constexpr std::size_t kNext = dictionaries::kTokensToEachSide;
  const dictionaries::Context of_second = sentence.ToContext();
  dictionaries::Context of_first = sentence.ToContext(1);
  std::shift_right(of_first.begin() + kNext, of_first.end(), 1);
  of_first[kNext] = facts.token;
  const auto chance_of = [&](dictionaries::TokenNumber token, dictionaries::Context context,
                             std::size_t place, dictionaries::TokenNumber beside) {
    context[place] = beside;
    return model.network.LogChance(model.network.Read(context), token);
  };
  const std::string_view first = sentence.TextOf(sentence.before[0]);
  const std::string_view second = sentence.TextOf(sentence.own);
  Replacement best;
  for (const dictionaries::Confusion& confusion : model.ConfusionsOf(facts)) {
    const dictionaries::TokenNumber other = confusion.meant;
    const float as_second = std::min(chance_of(other, of_second, 0, facts.token),
                                     chance_of(facts.token, of_first, kNext, other));
    const float as_first = std::min(chance_of(other, of_first, kNext, facts.token),
                                    chance_of(facts.token, of_second, 0, other));
    if (as_second > best.chance) best = {Concat(first, " ", model.KeyOf(other)), as_second};
    if (as_first > best.chance)
      best = {Concat(dictionaries::InCaseOf(first, model.KeyOf(other)), " ", second), as_first};
  }
  return best;
}

}  // namespace

std::optional<SentenceMistake> FindDoubledWord(const Neighbours& sentence) {
  const Token& first = sentence.before[0];
  const Span second = sentence.own.span;
  if (first.kind != Token::Kind::kWord ||
      !Repeats(sentence.TextOf(first), second.In(sentence.text)))
    return std::nullopt;
  const bool is_across_lines = sentence.starts_wrapped_line;
  // The first may be set apart, as in "*the*".
  if (static_cast<unsigned char>(base::ascii::At(sentence.text, first.span.end)) > ' ')
    return std::nullopt;
  if ((!is_across_lines && Span{first.span.end, second.begin}.In(sentence.text) != " ") ||
      IsRepeatedOnPurpose(sentence)) {
    return std::nullopt;
  }
  const dictionaries::SentenceModel& model = dictionaries::EnglishSentences();
  const std::string key = NormalKey(second.In(sentence.text));
  const std::optional<dictionaries::TokenNumber> token = model.TokenOf(key);
  if (!token) return std::nullopt;

  const dictionaries::Network& network = model.network;
  const float typed_chance = network.LogChance(network.Read(sentence.ToContext()), *token);
  const float single_chance = network.LogChance(network.Read(sentence.ToContext(1)), *token);
  SentenceMistake mistake{.kind = SentenceMistake::Kind::kDoubledAcrossLines,
                          .span = second,
                          .typed = key,
                          .meant = key};
  const Replacement other = BestReplacement(sentence, model.keys[*token]);
  if (!is_across_lines) {
    mistake.kind = SentenceMistake::Kind::kDoubled;
    mistake.span.begin = first.span.begin;
    mistake.suggestions = {std::string(sentence.TextOf(first))};
    if (other.chance > single_chance + kLeadOfReplacement) {
      mistake.suggestions.insert(mistake.suggestions.begin(), other.pair);
    } else if (other.chance > single_chance - kLeadOfReplacement) {
      mistake.suggestions.push_back(other.pair);
    }
  }
  mistake.is_certain = dictionaries::IsEnglishFunctionWord(key) &&
                       !base::ascii::IsListed(key, kMayRepeat) &&
                       !base::ascii::HasAt(sentence.text, second.end, " (");

  using enum SentenceFeature;
  SentenceFeatures& features = mistake.features;
  const float meant_chance = std::max(single_chance, other.chance);
  features.Set(kIsDoubled, true);
  features.Set(kIsAcrossLines, is_across_lines);
  features.Set(kIsHabit, dictionaries::IsEnglishFunctionWord(key));
  features.Set(kOdds, meant_chance - typed_chance);
  features.Set(kTypedChance, typed_chance);
  features.Set(kTypedFit, typed_chance - model.LogShare(*token));
  features.Set(kMeantChance, meant_chance);
  features.Set(kMeantFit, meant_chance - model.LogShare(*token));
  return mistake;
}

}  // namespace nearmiss::spelling
