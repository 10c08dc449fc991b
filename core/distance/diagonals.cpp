#include "core/distance/diagonals.h"

#include <cstdlib>
#include <utility>

namespace nearmiss {
namespace {

// Calls keep(rows) for each number of edits below the distance.
template <typename Keep>
std::optional<std::size_t> AdvanceToLastCell(std::u32string_view a, std::u32string_view b,
                                             UnitEdits edits, std::size_t bound, Keep keep) {
  DiagonalFront front;
  for (front.Reset(a, b, edits); !front.HasReachedLastCell(); front.Advance()) {
    if (std::cmp_equal(front.edit_count(), bound)) return std::nullopt;
    keep(front.rows());
  }
  return front.edit_count();
}

}  // namespace

void DiagonalFront::Reset(std::u32string_view a, std::u32string_view b, UnitEdits edits) {
  a_ = a;
  b_ = b;
  edits_ = edits;
  edit_count_ = 0;
  rows_.assign(2 * kGuards + 1, kUnreached);
  rows_[kGuards] = SlideDown(a, b, 0, 0);
}

void DiagonalFront::Advance() {
  const std::ptrdiff_t e = ++edit_count_;
  std::swap(rows_, previous_rows_);
  rows_.assign(previous_rows_.size() + 2, kUnreached);
  for (std::ptrdiff_t d = -std::min(e, std::ssize(a_)); d <= std::min(e, std::ssize(b_)); ++d) {
    const std::int32_t* same = &previous_rows_[kGuards + e - 1 + d];
    rows_[kGuards + e + d] = ReachWithEdit(a_, b_, edits_, d, {same[-1], same[0], same[1]});
  }
}

bool DiagonalFront::HasReachedLastCell() const {
  const std::ptrdiff_t diagonal = std::ssize(b_) - std::ssize(a_);
  return std::abs(diagonal) <= edit_count_ && rows()[edit_count_ + diagonal] == std::ssize(a_);
}

std::optional<std::size_t> DiagonalDistance(std::u32string_view a, std::u32string_view b,
                                            UnitEdits edits, std::size_t bound) {
  return AdvanceToLastCell(a, b, edits, bound, [](auto) {});
}

DiagonalTable::DiagonalTable(std::u32string_view a, std::u32string_view b, UnitEdits edits,
                             std::size_t bound)
    : distance_(AdvanceToLastCell(a, b, edits, bound, [this](auto rows) {
        fronts_.emplace_back(rows.begin(), rows.end());
      })) {}

bool DiagonalTable::IsWithin(std::size_t i, std::size_t j, std::size_t edits) const {
  return i <= j + edits && j <= i + edits &&
         std::cmp_greater_equal(fronts_[edits][edits + j - i], i);
}

}  // namespace nearmiss
