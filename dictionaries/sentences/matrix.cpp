#include "dictionaries/sentences/matrix.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dictionaries/sentences/matrix.cpp"
#include <hwy/foreach_target.h>
// Must follow foreach_target.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace nearmiss::dictionaries::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void MultiplyRows(std::span<const std::int16_t> matrix, std::span<const std::int16_t> vector,
                  std::span<std::int32_t> products) {
  const std::size_t size = vector.size();
#if HWY_TARGET == HWY_SCALAR
  for (std::size_t row = 0; row < products.size(); ++row) {
    products[row] = 0;
    for (std::size_t i = 0; i < size; ++i) products[row] += matrix[row * size + i] * vector[i];
  }
#else
  const hn::CappedTag<std::int16_t, 32> narrow;
  const hn::RepartitionToWide<decltype(narrow)> wide;
  // Four rows at once, so that no addition waits for the one before it.
  for (std::size_t row = 0; row < products.size(); row += 4) {
    const std::int16_t* const rows = &matrix[row * size];
    auto a = hn::Zero(wide), b = a, c = a, d = a;
    auto more_a = a, more_b = a, more_c = a, more_d = a;
    for (std::size_t i = 0; i < size; i += hn::Lanes(narrow)) {
      const auto part = hn::LoadU(narrow, &vector[i]);
      a = hn::ReorderWidenMulAccumulate(wide, part, hn::LoadU(narrow, rows + i), a, more_a);
      b = hn::ReorderWidenMulAccumulate(wide, part, hn::LoadU(narrow, rows + size + i), b, more_b);
      c = hn::ReorderWidenMulAccumulate(wide, part, hn::LoadU(narrow, rows + 2 * size + i), c,
                                        more_c);
      d = hn::ReorderWidenMulAccumulate(wide, part, hn::LoadU(narrow, rows + 3 * size + i), d,
                                        more_d);
    }
    products[row] = hn::GetLane(hn::SumOfLanes(wide, hn::Add(a, more_a)));
    products[row + 1] = hn::GetLane(hn::SumOfLanes(wide, hn::Add(b, more_b)));
    products[row + 2] = hn::GetLane(hn::SumOfLanes(wide, hn::Add(c, more_c)));
    products[row + 3] = hn::GetLane(hn::SumOfLanes(wide, hn::Add(d, more_d)));
  }
#endif
}

}  // namespace nearmiss::dictionaries::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearmiss::dictionaries {

HWY_EXPORT(MultiplyRows);

void Multiply(std::span<const std::int16_t> matrix, std::span<const std::int16_t> vector,
              std::span<std::int32_t> products) {
  HWY_DYNAMIC_DISPATCH(MultiplyRows)(matrix, vector, products);
}

}  // namespace nearmiss::dictionaries
#endif
