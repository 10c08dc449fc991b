#include "server/spelling/verdict/choice.h"

#include <algorithm>

#include "core/text/normalize.h"
#include "server/spelling/sentences/word_fit.h"
#include "server/spelling/verdict/certainty.h"

namespace nearmiss::spelling {
namespace {

constexpr float kWeightOfFit = 0.7F;

}  // namespace

void ChooseBySentence(const syntax::Occurrence& occurrence, Corrections& corrections) {
  std::vector<std::string>& suggestions = corrections.suggestions;
  if (suggestions.size() < 2) return;
  const WordFit fit(occurrence);
  std::vector<dictionaries::Suggestion>& ranked = corrections.ranked;
  for (dictionaries::Suggestion& each : ranked) each.cost -= kWeightOfFit * fit.Of(each.key);
  const auto best =
      std::ranges::min_element(ranked, {}, &dictionaries::Suggestion::cost) - ranked.begin();
  std::rotate(suggestions.begin(), suggestions.begin() + best, suggestions.begin() + best + 1);
  std::rotate(ranked.begin(), ranked.begin() + best, ranked.begin() + best + 1);
  corrections.clarity =
      best == 0 ? ClarityOf(NormalKey(StemOf(occurrence.span.In(occurrence.line)).word), ranked)
                : Clarity::kUnclear;
}

}  // namespace nearmiss::spelling
