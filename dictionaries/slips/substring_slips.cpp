#include "dictionaries/slips/substring_slips.h"

#include <algorithm>
#include <utility>

namespace nearmiss::dictionaries {

SubstringSlips::SubstringSlips(std::vector<SubstringSlip> slips)
    : slips_(std::move(slips)), typed_sides_(GroupByTypedSide()) {}

std::vector<std::u32string> SubstringSlips::GroupByTypedSide() {
  std::ranges::sort(slips_, {}, &SubstringSlip::typed);
  std::vector<std::u32string> sides;
  for (std::size_t i = 0; i < slips_.size(); ++i) {
    if (i > 0 && slips_[i].typed == slips_[i - 1].typed) continue;
    starts_.push_back(i);
    sides.emplace_back(slips_[i].typed.begin(), slips_[i].typed.end());
  }
  starts_.push_back(slips_.size());
  return sides;
}

}  // namespace nearmiss::dictionaries
