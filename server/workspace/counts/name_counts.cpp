#include "server/workspace/counts/name_counts.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace nearmiss::workspace {

void NameCounts::Group() const {
  constexpr std::size_t kUsesInGroup = 32;
  const int bits = std::max<int>(std::bit_width(uses_.size() / kUsesInGroup), 1);
  shift_ = 64 - bits;
  group_ends_.assign(std::size_t{1} << bits, 0);
  for (const syntax::NameUse use : uses_) ++group_ends_[GroupOf(use)];
  std::exclusive_scan(group_ends_.begin(), group_ends_.end(), group_ends_.begin(), 0U);
  grouped_.resize(uses_.size());
  for (const syntax::NameUse use : uses_)
    grouped_[group_ends_[GroupOf(use)]++] = static_cast<std::uint32_t>(use);
}

std::size_t NameCounts::Count(syntax::NameUse use) const {
  std::call_once(is_grouped_, [this] { Group(); });
  const std::size_t group = GroupOf(use);
  return std::count(grouped_.begin() + (group == 0 ? 0 : group_ends_[group - 1]),
                    grouped_.begin() + group_ends_[group], static_cast<std::uint32_t>(use));
}

}  // namespace nearmiss::workspace
