#include "core/distance/tile_batch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/distance/tile_batch.cpp"
#include <hwy/foreach_target.h>
// The header above must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace nearmiss::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using WordTag = hn::CappedTag<std::uint64_t, 8>;
using Words = hn::Vec<WordTag>;

// Takes a column's bit of the top edge off the low end of `edge`, and puts the top bit of
// `last_row` on at the high end. After 64 columns the word holds the bottom edge.
HWY_INLINE Words Exchange(std::uint64_t* edge, Words last_row) {
  const WordTag tag;
  const Words bits = hn::Load(tag, edge);
  const Words top_bit = hn::And(last_row, hn::Set(tag, std::uint64_t{1} << 63));
  hn::Store(hn::Or(hn::ShiftRight<1>(bits), top_bit), tag, edge);
  return hn::And(bits, hn::Set(tag, 1));
}

HWY_INLINE Words LowestBit(const std::uint64_t* edge) {
  const WordTag tag;
  return hn::And(hn::Load(tag, edge), hn::Set(tag, 1));
}

// Moves each row's bit to the row below. The first row's comes from the top edge.
HWY_INLINE Words FromAbove(Words bits, std::uint64_t* edge) {
  return hn::Or(hn::Add(bits, bits), Exchange(edge, bits));
}

// BitColumn::Advance in lanes.
template <UnitEdits kEdits>
HWY_INLINE void AdvanceLanes(TileBatch& batch, std::size_t lane, Words equal) {
  const WordTag tag;
  const Words rises = hn::Load(tag, &batch.rises[lane]);
  const Words falls = hn::Load(tag, &batch.falls[lane]);
  const Words seeds = hn::Or(equal, LowestBit(&batch.row_falls[lane]));
  Words same = hn::Or(hn::Xor(hn::Add(hn::And(seeds, rises), rises), rises), hn::Or(seeds, falls));
  if constexpr (kEdits == UnitEdits::kOsa) {
    const Words may_swap = hn::AndNot(hn::Load(tag, &batch.same_diagonal[lane]), equal);
    same = hn::Or(same, hn::And(FromAbove(may_swap, &batch.row_swaps[lane]),
                                hn::Load(tag, &batch.previous_equal[lane])));
    hn::Store(same, tag, &batch.same_diagonal[lane]);
    hn::Store(equal, tag, &batch.previous_equal[lane]);
  }
  const Words falls_above = FromAbove(hn::And(rises, same), &batch.row_falls[lane]);
  const Words rises_above =
      FromAbove(hn::Or(falls, hn::Not(hn::Or(same, rises))), &batch.row_rises[lane]);
  hn::Store(hn::Or(falls_above, hn::Not(hn::Or(same, rises_above))), tag, &batch.rises[lane]);
  hn::Store(hn::And(rises_above, same), tag, &batch.falls[lane]);
}

// The bit-parallel longest common subsequence. A cell that does not rise falls, so it keeps only
// the column's rises and the row's falls, which are the carries of the sum.
template <>
HWY_INLINE void AdvanceLanes<UnitEdits::kIndel>(TileBatch& batch, std::size_t lane, Words equal) {
  const WordTag tag;
  const Words rises = hn::Load(tag, &batch.rises[lane]);
  const Words matched = hn::And(rises, equal);
  const Words sum = hn::Add(hn::Add(rises, matched), LowestBit(&batch.row_falls[lane]));
  Exchange(&batch.row_falls[lane], hn::Or(matched, hn::AndNot(sum, rises)));
  hn::Store(hn::Or(sum, hn::AndNot(equal, rises)), tag, &batch.rises[lane]);
}

template <UnitEdits kEdits>
HWY_INLINE void CrossLanes(TileBatch& batch, std::size_t count) {
  // The lanes are the inner loop, so that a step need not wait for the one before it.
  const WordTag tag;
  for (const TileBatch::Lanes& equal : batch.equal) {
    for (std::size_t lane = 0; lane < count; lane += hn::Lanes(tag)) {
      AdvanceLanes<kEdits>(batch, lane, hn::Load(tag, &equal[lane]));
    }
  }
}

void CrossTilesOnTarget(TileBatch& batch, std::size_t count, UnitEdits edits) {
  switch (edits) {
    case UnitEdits::kOsa:
      CrossLanes<UnitEdits::kOsa>(batch, count);
      break;
    case UnitEdits::kLevenshtein:
      CrossLanes<UnitEdits::kLevenshtein>(batch, count);
      break;
    case UnitEdits::kIndel:
      CrossLanes<UnitEdits::kIndel>(batch, count);
      for (std::size_t lane = 0; lane < count; ++lane) {
        batch.falls[lane] = ~batch.rises[lane];
        batch.row_rises[lane] = ~batch.row_falls[lane];
      }
      break;
  }
}

}  // namespace nearmiss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearmiss {

HWY_EXPORT(CrossTilesOnTarget);

void CrossTiles(TileBatch& batch, std::size_t count, UnitEdits edits) {
  HWY_DYNAMIC_DISPATCH(CrossTilesOnTarget)(batch, count, edits);
}

}  // namespace nearmiss
#endif
