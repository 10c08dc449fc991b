#include "server/spelling/verdict/certainty.h"

#include <algorithm>
#include <cmath>

#include "core/distance/osa.h"
#include "core/text/normalize.h"
#include "core/text/utf8.h"
#include "dictionaries/ranking.h"
#include "server/base/ascii.h"
#include "server/spelling/verdict/sure_typos.h"

namespace nearmiss::spelling {
namespace {

// A correction is clear if it is a small slip, and has this share of the chances of all.
constexpr float kMaxClearSlip = 9;
constexpr double kMinClearShare = 0.95;
// If another word is as easy a slip, only its rarity speaks against it, and that must speak
// clearly.
constexpr float kSlipsAlike = 0.7F;
constexpr float kLeadOverRival = 4.5;
// Few terms lie this close to a long word by chance.
constexpr std::size_t kLeastLettersOfPlainSlip = 8;
constexpr std::size_t kLeastLettersForTwoEdits = 10;
constexpr double kMinShareOfPlainSlip = 0.98;
// About the thousand commonest.
constexpr float kMaxRarityOfCommonWord = 9;

// The log-odds of a typo from which a word is fixed. One that could be regularly derived needs
// more.
constexpr float kSureLogOdds = 2.5;
constexpr float kSureLogOddsIfRegular = 4.5;

bool KeepsStart(std::string_view typed, std::string_view meant) {
  return typed[0] == meant[0] || (meant.size() > 1 && typed[0] == meant[1] && typed[1] == meant[0]);
}

std::size_t CommonStart(std::string_view a, std::string_view b) {
  return std::ranges::mismatch(a, b).in1 - a.begin();
}

// New terms and forms are made at a word's ends: "kmalloc", "significand".
bool DiffersOnlyInside(std::string_view typed, std::string_view meant) {
  return KeepsStart(typed, meant) &&
         CommonStart(typed, meant) + 1 < std::min(typed.size(), meant.size());
}

bool LacksApostropheOfNegation(std::string_view typed, std::string_view meant) {
  return meant.ends_with("n't") && typed.ends_with("nt") && typed.size() + 1 == meant.size() &&
         CommonStart(typed, meant) + 1 == typed.size();
}

// In a short word, a reading by sound is a guess if another is one edit away.
bool HasNearerRival(std::u32string_view letters, std::span<const dictionaries::Suggestion> ranked) {
  const auto is_near = [&](const dictionaries::Suggestion& each) {
    return OsaDistanceWithin(letters, DecodeUtf8(each.key), 1).has_value();
  };
  return letters.size() < kLeastLettersOfPlainSlip && !is_near(ranked[0]) &&
         std::ranges::any_of(ranked, is_near);
}

// The dictionary lacks the British spelling of many technical words: "canonicalise".
bool DiffersInSOrZ(std::string_view typed, std::string_view meant) {
  const auto [own, other] = std::ranges::mismatch(typed, meant);
  return typed.size() == meant.size() && own != typed.begin() && own != typed.end() &&
         own[-1] == 'i' && *own == 's' && *other == 'z' &&
         std::equal(own + 1, typed.end(), other + 1);
}

dictionaries::LetterCase CaseOfWord(const syntax::Occurrence& occurrence) {
  return dictionaries::CaseOf(occurrence.span.In(occurrence.line));
}

bool IsCapitalised(const syntax::Occurrence& occurrence) {
  return CaseOfWord(occurrence) == dictionaries::LetterCase::kCapitalised;
}

bool IsCapitalisedInSentence(const syntax::Occurrence& occurrence) {
  const std::string_view line = occurrence.line;
  const char before = base::ascii::At(line, occurrence.span.begin - 2);
  return IsCapitalised(occurrence) && (base::ascii::IsAlpha(before) || before == ',');
}

// Whether the word is capitalised and stands as a name does: beside another capital, or in
// parentheses.
bool IsPlacedLikeProperName(const syntax::Occurrence& occurrence) {
  using base::ascii::At;
  using base::ascii::IsUpper;
  const std::string_view line = occurrence.line;
  const auto [begin, end] = occurrence.span;
  if (!IsCapitalised(occurrence)) return false;
  if (At(line, begin - 1) == '(' || At(line, end) == ')') return true;
  if (At(line, end) == ' ' && IsUpper(At(line, end + 1))) return true;
  if (At(line, begin - 1) != ' ') return false;
  const auto is_in_name = [](char byte) {
    return base::ascii::IsAlpha(byte) || !IsAsciiByte(byte);
  };
  // An initial ends in a full stop.
  const bool is_initial = At(line, begin - 2) == '.' && IsUpper(At(line, begin - 3));
  return is_initial || IsUpper(line[base::ascii::SkipBackWhile(line, begin - 1, is_in_name)]);
}

}  // namespace

Clarity ClarityOf(std::string_view key, std::span<const dictionaries::Suggestion> ranked) {
  if (ranked.empty() || ranked[0].slip > kMaxClearSlip) return Clarity::kUnclear;
  double total = 0;
  for (const dictionaries::Suggestion& candidate : ranked)
    total += std::exp(ranked[0].cost - candidate.cost);
  const auto is_rival = [&](const dictionaries::Suggestion& other) {
    return other.slip <= ranked[0].slip + kSlipsAlike &&
           other.cost < ranked[0].cost + kLeadOverRival;
  };
  if (1 / total < kMinClearShare || std::ranges::any_of(ranked.subspan(1), is_rival))
    return Clarity::kUnclear;
  const std::string_view meant = ranked[0].key;
  // An apostrophe is seldom typed by mistake: "rock'n'roll".
  if (DiffersInSOrZ(key, meant) || std::ranges::count(key, '\'') > std::ranges::count(meant, '\''))
    return Clarity::kVariant;
  const std::u32string letters = DecodeUtf8(key);
  if (HasNearerRival(letters, ranked)) return Clarity::kUnclear;
  const bool is_plain = 1 / total >= kMinShareOfPlainSlip &&
                        letters.size() >= kLeastLettersOfPlainSlip &&
                        meant.find(' ') == std::string_view::npos &&
                        OsaDistanceWithin(letters, DecodeUtf8(meant),
                                          letters.size() >= kLeastLettersForTwoEdits ? 2 : 1) &&
                        DiffersOnlyInside(key, meant);
  if (is_plain || LacksApostropheOfNegation(key, meant)) return Clarity::kPlainSlip;
  const bool has_new_end = key.size() >= meant.size() && CommonStart(key, meant) + 1 >= key.size();
  return ranked[0].rarity <= kMaxRarityOfCommonWord && KeepsStart(key, meant) && !has_new_end
             ? Clarity::kSlipOfCommonWord
             : Clarity::kClear;
}

Doubt DoubtAbout(const syntax::Occurrence& occurrence, const Evidence& evidence,
                 const Verdict& verdict, const Corrections& corrections) {
  if (corrections.clarity == Clarity::kUnclear) return Doubt::kCorrection;
  // `choosed` may stand for `chose` or for `chosen`.
  if (evidence.weighing && evidence.weighing->features[Feature::kIsWrongForm] != 0)
    return Doubt::kCorrection;
  // The spelling of another variety is decided by rule.
  if (verdict.log_odds >= kCertain) return Doubt::kNone;
  const bool is_regular = evidence.at_best == WordClass::kCorrect;
  const bool is_plain_slip = corrections.clarity == Clarity::kPlainSlip && !is_regular;
  if ((evidence.is_attested && !is_plain_slip) || corrections.clarity == Clarity::kVariant ||
      (corrections.is_proper_name && IsPlacedLikeProperName(occurrence)))
    return Doubt::kWord;
  // Names are shortened on purpose, and terms have forms that nobody has listed.
  const bool is_in_name = occurrence.region == syntax::Region::kCode || occurrence.in_compound;
  const std::string typed = NormalKey(occurrence.span.In(occurrence.line));
  const std::string meant = NormalKey(corrections.suggestions.front());
  if (((is_in_name || corrections.is_proper_name) && meant.starts_with(typed)) ||
      (corrections.is_proper_name && typed == meant + "s"))
    return Doubt::kWord;
  if (verdict.log_odds >= (is_regular ? kSureLogOddsIfRegular : kSureLogOdds)) return Doubt::kNone;

  // With lower odds, the slip must speak for itself.
  if (is_regular || evidence.is_attested || corrections.is_proper_name || is_in_name ||
      IsCapitalisedInSentence(occurrence) || IsPlacedLikeProperName(occurrence))
    return Doubt::kWord;
  const bool is_known_slip =
      evidence.weighing && IsTypoOfOtherProjects(evidence.weighing->features);
  const bool is_slip_of_common_word =
      (corrections.clarity == Clarity::kSlipOfCommonWord || is_known_slip) &&
      verdict.log_odds >= 0 && CaseOfWord(occurrence) == dictionaries::LetterCase::kLower;
  return is_plain_slip || is_slip_of_common_word ? Doubt::kNone : Doubt::kWord;
}

}  // namespace nearmiss::spelling
