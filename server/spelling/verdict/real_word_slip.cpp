#include "server/spelling/verdict/real_word_slip.h"

#include <algorithm>
#include <cmath>

#include "dictionaries/slips/slip_meter.h"
#include "server/spelling/verdict/ranked_corrections.h"

namespace nearmiss::spelling {
namespace {

constexpr std::size_t kMinSeldomSize = 5;
constexpr float kMinSeldomRarity = 13;
constexpr float kMinSeldomTechnicalRarity = 17;
// The corpus has typos too. Projects that mean a word tend to repeat it.
constexpr float kMinTechnicalRarityIfUnrepeated = 14.5;

constexpr std::uint64_t kMinLeadOverRealWord = 50;
// About one word in this many is mistyped before review.
constexpr double kWordsPerMistake = 300;
// A word that the corpus hardly uses is this much rarer in code than the dictionary says.
constexpr double kRarerInCode = 1;

// Words that differ at either end are mostly forms of one word, or a word and its opposite.
bool DifferInside(std::string_view a, std::string_view b) {
  return a.front() == b.front() && a.back() == b.back();
}

}  // namespace

bool IsSeldomUsed(std::string_view key, const dictionaries::Language& language) {
  const std::optional<dictionaries::WordFacts> facts =
      key.size() >= kMinSeldomSize ? language.FactsOf(key) : std::nullopt;
  if (!facts || facts->has_capital || facts->is_term || facts->rarity < kMinSeldomRarity)
    return false;
  return facts->technical_rarity >= kMinSeldomTechnicalRarity ||
         (facts->technical_rarity >= kMinTechnicalRarityIfUnrepeated &&
          language.BreadthOf(key).often == 0);
}

std::optional<RealWordSlip> FindRealWordSlip(std::string_view key,
                                             const dictionaries::Language& language,
                                             const workspace::Vocabulary& vocabulary) {
  const std::uint64_t count = std::max<std::uint64_t>(vocabulary.Usage(key).count, 1);
  if (static_cast<double>(kMinLeadOverRealWord * count) > RoundedSize(vocabulary))
    return std::nullopt;
  const double expected_uses =
      RoundedSize(vocabulary) * std::exp(-language.FactsOf(key)->rarity - kRarerInCode);
  std::optional<RealWordSlip> best;
  language.ForEachNeighbour(key, [&](std::string_view meant) {
    if (!DifferInside(key, meant)) return;
    const std::uint64_t meant_count = vocabulary.Usage(meant).count;
    if (meant_count < kMinLeadOverRealWord * count) return;
    const double expected_slips = static_cast<double>(meant_count) / kWordsPerMistake *
                                  std::exp(-dictionaries::SlipMeter(key).Cost(meant));
    const auto log_odds =
        static_cast<float>(std::log(expected_slips / expected_uses / static_cast<double>(count)));
    if (!best || log_odds > best->log_odds) best = {std::string(meant), log_odds};
  });
  return best;
}

}  // namespace nearmiss::spelling
