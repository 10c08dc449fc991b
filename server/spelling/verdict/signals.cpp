#include "server/spelling/verdict/signals.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>

#include "core/text/strings.h"

namespace nearmiss::spelling {
namespace {

constexpr float kFaintWeight = 0.3F;

struct SignalKind {
  std::string_view name;
  // A `*` stands for the word that may have been meant.
  std::string_view for_typo;
  std::string_view against_typo;
  // Each starts a run of features, which ends where any signal's next run starts.
  std::array<Feature, 2> firsts;
};

constexpr SignalKind kSignalKinds[] = {
    {"slip", "an easy slip for *", "no easy slip for *", {Feature::kSlipCost, Feature::kCount}},
    {"shape",
     "long, or unlike a term",
     "short, or written like a name",
     {Feature::kLength, Feature::kCount}},
    {"abbreviation",
     "differs from * as slips do",
     "looks made from * on purpose",
     {Feature::kSwapped, Feature::kCount}},
    {"derivation",
     "not made of other words",
     "regularly made of other words",
     {Feature::kDerived, Feature::kCount}},
    {"attested",
     "not a word or a term that other projects use",
     "a rare word, a name or a term elsewhere",
     {Feature::kRareWord, Feature::kLeadInCorpus}},
    {"workspace",
     "used far less than * here",
     "in common use here",
     {Feature::kUses, Feature::kLeadOfMeant}},
    {"identifier",
     "not used as a name in code",
     "used as a name in code",
     {Feature::kShareInCode, Feature::kIsMember}},
    {"context",
     "stands in a sentence",
     "stands alone, in code or among symbols",
     {Feature::kInCode, Feature::kCount}},
    {"sentence",
     "* would suit the sentence",
     "* would not suit the sentence",
     {Feature::kMeantFit, Feature::kCount}},
    {"quoted",
     "not being quoted",
     "quoted, or shown as an example",
     {Feature::kInQuotes, Feature::kCount}},
    {"foreign",
     "among English words",
     "among unknown or foreign words",
     {Feature::kUnknownShare, Feature::kCount}},
    {"name",
     "not placed like a name",
     "placed like a name",
     {Feature::kCapitalInSentence, Feature::kCount}},
};

std::string Fill(std::string_view pattern, std::string_view meant) {
  const std::size_t star = pattern.find('*');
  if (star == pattern.npos) return std::string(pattern);
  return Concat(pattern.substr(0, star), meant, pattern.substr(star + 1));
}

}  // namespace

std::vector<Reason> SignalsOf(const Forest& forest, const Features& features,
                              std::string_view meant) {
  std::array<float, Features::kSize> weights{};
  forest.Attribute(features.values(), weights);
  std::array<float, std::size(kSignalKinds)> sums{};
  std::size_t signal = 0;
  for (std::size_t feature = 0; feature < weights.size(); ++feature) {
    for (std::size_t i = 0; i < sums.size(); ++i) {
      if (std::ranges::count(kSignalKinds[i].firsts, static_cast<Feature>(feature)) > 0) signal = i;
    }
    sums[signal] += weights[feature];
  }
  std::vector<Reason> signals;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const SignalKind& kind = kSignalKinds[i];
    const std::string_view text = sums[i] > 0 ? kind.for_typo : kind.against_typo;
    if (std::abs(sums[i]) < kFaintWeight) continue;
    signals.push_back({Fill(text, meant.empty() ? "any word near it" : Concat("'", meant, "'")),
                       sums[i], kind.name});
  }
  std::ranges::sort(signals, {},
                    [](const Reason& s) { return std::pair(-std::abs(*s.weight), s.signal); });
  return signals;
}

}  // namespace nearmiss::spelling
