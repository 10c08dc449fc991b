#include "core/align/costs.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "absl/strings/str_format.h"

namespace nearmiss {
namespace {

std::vector<std::u32string> SortedSides(std::span<const SubstringEdit> replacements) {
  std::vector<std::u32string> sides;
  for (const SubstringEdit& replacement : replacements) {
    sides.push_back(replacement.from);
    sides.push_back(replacement.to);
  }
  std::sort(sides.begin(), sides.end());
  sides.erase(std::unique(sides.begin(), sides.end()), sides.end());
  return sides;
}

}  // namespace

std::string NumberText(double number) { return absl::StrFormat("%.15g", number); }

Cost GapCosts::Of(std::size_t length) const {
  if (length <= by_length.size()) return length == 0 ? 0 : by_length[length - 1];
  if (!IsFinite(extend)) return kInfiniteCost;
  return by_length.back() + extend * static_cast<Cost>(length - by_length.size());
}

ReplacementTable::ReplacementTable(std::vector<SubstringEdit> replacements)
    : replacements_(std::move(replacements)),
      strings_(SortedSides(replacements_)),
      automaton_(strings_),
      costs_(strings_.size() * strings_.size(), kInfiniteCost) {
  for (const auto& [from, to, cost] : replacements_) {
    if (from != to) costs_[*IdOf(from) * strings_.size() + *IdOf(to)] = cost;
  }
}

std::optional<std::uint32_t> ReplacementTable::IdOf(std::u32string_view string) const {
  const auto found = std::lower_bound(strings_.begin(), strings_.end(), string);
  if (found == strings_.end() || *found != string) return std::nullopt;
  return found - strings_.begin();
}

Cost Costs::Largest() const {
  Cost largest = 0;
  const auto consider = [&](Cost cost) {
    if (IsFinite(cost)) largest = std::max(largest, std::abs(cost));
  };
  for (const Cost cost : {match, substitute, swap, insertion.extend, deletion.extend})
    consider(cost);
  for (const Cost cost : insertion.by_length) consider(cost);
  for (const Cost cost : deletion.by_length) consider(cost);
  if (replacements) {
    for (const SubstringEdit& replacement : replacements->replacements())
      consider(replacement.cost);
  }
  return largest;
}

}  // namespace nearmiss
