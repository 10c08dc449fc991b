#include "core/align/metric_check.h"

#include <algorithm>
#include <set>
#include <vector>

#include "core/align/cost_table.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace {

std::string CostText(Cost cost) { return NumberText(ToNumber(cost)); }

std::string DescribeEdit(std::u32string_view from, std::u32string_view to, Cost cost) {
  return Concat("\"", EncodeUtf8(from), "\" -> \"", EncodeUtf8(to), "\" costs ", CostText(cost));
}

// The listed strings come first, since a counter-example among them says the most.
std::vector<std::u32string> SampleStrings(const Costs& costs) {
  std::vector<std::u32string> strings;
  if (costs.replacements) {
    strings.assign(costs.replacements->strings().begin(), costs.replacements->strings().end());
  }
  std::set<char32_t> listed;
  for (const std::u32string& string : strings) listed.insert(string.begin(), string.end());
  if (strings.empty() || !strings.front().empty()) strings.emplace_back();
  std::u32string ordinary;
  for (char32_t c = U'a'; ordinary.size() < 2; c = c == U'z' ? U'\u03B1' : c + 1) {
    if (!listed.contains(c)) ordinary += c;
  }
  const char32_t x = ordinary[0];
  const char32_t y = ordinary[1];
  strings.insert(strings.end(), {{x}, {y}});
  // Swaps break the triangle inequality on these.
  if (IsFinite(costs.swap)) strings.insert(strings.end(), {{x, y}, {y, x}, {y, U'_', x}});
  return strings;
}

Cost DirectCost(const Costs& costs, std::u32string_view from, std::u32string_view to) {
  if (from == to) return 0;
  if (const ReplacementTable* table = costs.replacements.get()) {
    const auto from_id = table->IdOf(from);
    const auto to_id = table->IdOf(to);
    if (from_id && to_id && IsFinite(table->CostOf(*from_id, *to_id))) {
      return table->CostOf(*from_id, *to_id);
    }
  }
  if (from.size() == 1 && to.size() == 1 && IsFinite(costs.substitute)) return costs.substitute;
  const EditGraph graph(from, to, costs);
  return LeastCostOf(graph, GraphRegion::Whole(graph, Mode::kGlobal));
}

std::optional<std::string> FindGapViolation(const Costs& costs) {
  const GapCosts& gap = costs.deletion;
  const std::size_t longest = std::max(gap.by_length.size(), costs.insertion.by_length.size()) + 1;
  for (std::size_t length = 1; length <= longest; ++length) {
    if (gap.Of(length) != costs.insertion.Of(length)) {
      return Concat("they are not symmetric: a gap of ", length, " costs ",
                    CostText(gap.Of(length)), " to delete, but ",
                    CostText(costs.insertion.Of(length)), " to insert");
    }
    if (gap.Of(length) == 0)
      return Concat("different strings are 0 apart: a gap of ", length, " is free");
    for (std::size_t other = 1; other <= length; ++other) {
      if (gap.Of(length + other) <= gap.Of(length) + gap.Of(other)) continue;
      return Concat("the triangle inequality fails: a gap of ", length + other, " costs ",
                    CostText(gap.Of(length + other)), ", but gaps of ", length, " and ", other,
                    " cost ", CostText(gap.Of(length)), " and ", CostText(gap.Of(other)));
    }
  }
  return std::nullopt;
}

class CostSample {
 public:
  explicit CostSample(const Costs& costs) : strings_(SampleStrings(costs)) {
    for (const std::u32string& from : strings_) {
      for (const std::u32string& to : strings_) costs_.push_back(DirectCost(costs, from, to));
    }
  }

  [[nodiscard]] std::optional<std::string> FindPairViolation() const {
    for (std::size_t x = 0; x < strings_.size(); ++x) {
      for (std::size_t y = 0; y < strings_.size(); ++y) {
        if (x != y && Of(x, y) == 0)
          return Concat("different strings are 0 apart: ", Describe(x, y));
        if (Of(x, y) != Of(y, x)) {
          return Concat("they are not symmetric: ", Describe(x, y), ", but ", Describe(y, x));
        }
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<std::string> FindTriangleViolation() const {
    for (std::size_t x = 0; x < strings_.size(); ++x) {
      for (std::size_t via = 0; via < strings_.size(); ++via) {
        for (std::size_t y = x + 1; y < strings_.size(); ++y) {
          if (Of(x, y) <= Of(x, via) + Of(via, y)) continue;
          return Concat("the triangle inequality fails: ", Describe(x, y), ", but ",
                        Describe(x, via), " and ", Describe(via, y));
        }
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] Cost Of(std::size_t from, std::size_t to) const {
    return costs_[from * strings_.size() + to];
  }
  [[nodiscard]] std::string Describe(std::size_t from, std::size_t to) const {
    return DescribeEdit(strings_[from], strings_[to], Of(from, to));
  }

  std::vector<std::u32string> strings_;
  std::vector<Cost> costs_;
};

}  // namespace

std::optional<std::string> FindMetricViolation(const Costs& costs) {
  if (auto violation = FindGapViolation(costs)) return violation;
  const CostSample sample(costs);
  if (auto violation = sample.FindPairViolation()) return violation;
  return sample.FindTriangleViolation();
}

}  // namespace nearmiss
