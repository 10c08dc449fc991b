#include "server/spelling/verdict/signals.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "core/text/strings.h"

namespace nearmiss::spelling {
namespace {

constexpr float kFaintWeight = 0.3F;

// A signal sums the features from `first` to that of the next.
struct SignalKind {
  Feature first;
  std::string_view name;
  // A `*` stands for the word that may have been meant.
  std::string_view for_typo;
  std::string_view against_typo;
};

constexpr SignalKind kSignalKinds[] = {
    {Feature::kSlipCost, "slip", "an easy slip for '*'", "no easy slip for '*'"},
    {Feature::kLength, "shape", "too long to be near a word by chance",
     "short, or written like a name"},
    {Feature::kFirstLetterAdded, "abbreviation", "differs from '*' as slips do",
     "looks made from '*' on purpose"},
    {Feature::kDerived, "derivation", "not made of other words", "regularly made of other words"},
    {Feature::kRareWord, "attested", "in no list of rare words, names or terms",
     "a rare word, a name or a term elsewhere"},
    {Feature::kCount, "workspace", "used far less than '*' here", "in common use here"},
    {Feature::kShareInCode, "identifier", "not used as an identifier", "used as an identifier"},
    {Feature::kInCode, "context", "stands in a sentence", "stands alone, in code or among symbols"},
    {Feature::kUnknownShare, "foreign", "among known words", "among unknown or foreign words"},
    {Feature::kCapitalInSentence, "name", "not placed like a name", "placed like a name"},
};

std::string Fill(std::string_view pattern, std::string_view meant) {
  const std::size_t star = pattern.find('*');
  if (star == pattern.npos) return std::string(pattern);
  return Concat(pattern.substr(0, star), meant, pattern.substr(star + 1));
}

}  // namespace

std::vector<Reason> SignalsOf(const Features& features, std::string_view meant,
                              bool has_line_features) {
  std::vector<Reason> signals;
  std::size_t end = has_line_features ? kFeatureCount : kFirstLineFeature;
  for (auto kind = std::rbegin(kSignalKinds); kind != std::rend(kSignalKinds); ++kind) {
    float weight = 0;
    for (; end > static_cast<std::size_t>(kind->first); --end)
      weight += WeightOf(static_cast<Feature>(end - 1), features);
    if (std::abs(weight) < kFaintWeight) continue;
    signals.push_back(
        {Fill(weight > 0 ? kind->for_typo : kind->against_typo, meant), weight, kind->name});
  }
  std::ranges::sort(signals, {},
                    [](const Reason& s) { return std::pair(-std::abs(*s.weight), s.signal); });
  return signals;
}

}  // namespace nearmiss::spelling
