#pragma once
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/align/aho_corasick.h"

namespace nearmiss {

// A fixed-point number, so that paths of equal cost tie exactly.
using Cost = std::int64_t;
inline constexpr Cost kUnitCost = 1'000'000'000;
// The cost of an edit that is not allowed, and of a path that does not exist.
inline constexpr Cost kInfiniteCost = Cost{1} << 61;
// No path may cost or gain more than this.
inline constexpr Cost kMaxPathCost = kInfiniteCost / 4;
inline constexpr double kMaxEditCost = 1e6;

constexpr bool IsFinite(Cost cost) { return cost < kInfiniteCost / 2; }
// `number` is at most kMaxEditCost in size.
inline Cost ToCost(double number) { return std::llround(number * kUnitCost); }
inline double ToNumber(Cost cost) { return static_cast<double>(cost) / kUnitCost; }
// The number with all its digits and no more.
std::string NumberText(double number);

// What a run of insertions, or of deletions, costs.
struct GapCosts {
  static GapCosts Linear(Cost each) { return {{each}, each}; }
  static GapCosts Affine(Cost open, Cost extend) { return {{open}, extend}; }

  [[nodiscard]] bool IsLinear() const { return by_length.size() == 1 && by_length[0] == extend; }
  [[nodiscard]] Cost Of(std::size_t length) const;

  std::vector<Cost> by_length{kUnitCost};  // For lengths from 1.
  Cost extend = kUnitCost;                 // For each character beyond those.
};

// An edit of whole substrings, such as ph to f. One side may be empty.
struct SubstringEdit {
  std::u32string from;
  std::u32string to;
  Cost cost = kUnitCost;
};

// Replacements, ready for look-up. It takes space for each pair of their strings.
class ReplacementTable {
 public:
  explicit ReplacementTable(std::vector<SubstringEdit> replacements);

  [[nodiscard]] std::span<const SubstringEdit> replacements() const { return replacements_; }
  // Both sides of every replacement, sorted. An index here is a word's id in automaton().
  [[nodiscard]] std::span<const std::u32string> strings() const { return strings_; }
  [[nodiscard]] const AhoCorasick& automaton() const { return automaton_; }

  [[nodiscard]] std::optional<std::uint32_t> IdOf(std::u32string_view string) const;
  // kInfiniteCost if there is no such replacement.
  [[nodiscard]] Cost CostOf(std::uint32_t from, std::uint32_t to) const {
    return costs_[from * strings_.size() + to];
  }

 private:
  std::vector<SubstringEdit> replacements_;
  std::vector<std::u32string> strings_;
  AhoCorasick automaton_;
  std::vector<Cost> costs_;
};

// What each edit costs. The defaults give Levenshtein's distance. No character is edited twice.
// A similarity is a negated cost.
struct Costs {
  Cost match = 0;
  Cost substitute = kUnitCost;
  GapCosts insertion = {};
  GapCosts deletion = {};
  Cost swap = kInfiniteCost;
  // Damerau's rule: characters between two swapped ones may be deleted, or inserted. It needs
  // linear gap costs.
  bool swaps_span_gaps = false;
  // A replacement of one character by one takes the place of `substitute`. If the gap costs are
  // linear, that of one character by none takes their place too. All others add a choice.
  std::shared_ptr<const ReplacementTable> replacements = nullptr;

  [[nodiscard]] bool HasLinearGaps() const { return insertion.IsLinear() && deletion.IsLinear(); }
  // The greatest size of a finite cost.
  [[nodiscard]] Cost Largest() const;
};

}  // namespace nearmiss
