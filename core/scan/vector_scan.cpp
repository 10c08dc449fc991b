#include "core/scan/vector_scan.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "core/text/unicode.h"

// Highway compiles this file once for each instruction set and picks one at run time.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/scan/vector_scan.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace nearmiss::HWY_NAMESPACE {

constexpr std::size_t kChunk = ChunkMarks::kChunkBytes;
// An odd number of chunks, so that the lanes fall into different cache sets.
constexpr std::size_t kMaxStride = 29 * kChunk;

#if HWY_TARGET == HWY_SCALAR || HWY_HAVE_SCALABLE || HWY_TARGET == HWY_SVE_256 || \
    HWY_TARGET == HWY_SVE2_128

// Without vectors of a fixed size, nothing is ruled out.
std::size_t MarkChunksInLanes(const LanePattern& /*pattern*/, std::string_view text,
                              ChunkMarks& marks) {
  marks.chunks.fill(~std::uint64_t{0});
  marks.bytes.fill(ChunkMarks::kWholeChunk);
  return std::min(text.size(), 32 * kMaxStride);
}

#else

namespace hn = hwy::HWY_NAMESPACE;

using ByteTag = hn::CappedTag<std::uint8_t, 32>;
using Bytes = hn::Vec<ByteTag>;
constexpr std::size_t kLanes = hn::MaxLanes(ByteTag());
// A match is shorter than twice the pattern.
constexpr std::size_t kMaxOverlap = 2 * LanePattern::kMaxLength;
static_assert(kLanes * kMaxStride + kMaxOverlap < ChunkMarks::kMaxBytes);

// Lane `row`'s chunk and, in a vector of two 16-byte blocks, that of lane `row` + 16.
template <typename Tag>
HWY_INLINE hn::Vec<Tag> LoadChunks(Tag tag, const std::uint8_t* chunk, std::size_t stride) {
  if constexpr (hn::MaxLanes(Tag()) == kChunk) {
    return hn::LoadU(tag, chunk);
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag, hn::LoadU(half, chunk + kChunk * stride), hn::LoadU(half, chunk));
  }
}

HWY_INLINE void InterleaveRows(const Bytes* HWY_RESTRICT from, Bytes* HWY_RESTRICT to) {
#pragma GCC unroll 8
  for (std::size_t i = 0; i < kChunk / 2; ++i) {
    to[2 * i] = hn::InterleaveLower(ByteTag(), from[i], from[i + kChunk / 2]);
    to[2 * i + 1] = hn::InterleaveUpper(ByteTag(), from[i], from[i + kChunk / 2]);
  }
}

// Loads one chunk of every lane, transposed: steps[i] holds byte i of each.
HWY_INLINE void LoadSteps(const std::uint8_t* text, std::size_t stride, Bytes* steps) {
  Bytes other[kChunk];
#pragma GCC unroll 16
  for (std::size_t i = 0; i < kChunk; ++i)
    steps[i] = LoadChunks(ByteTag(), text + i * stride, stride);
  InterleaveRows(steps, other);
  InterleaveRows(other, steps);
  InterleaveRows(steps, other);
  InterleaveRows(other, steps);
}

// The columns of one vector's worth of lanes; see BitColumn for the recurrence.
template <typename Word>
struct LaneColumns {
  using Tag = hn::Repartition<Word, ByteTag>;
  using Words = hn::Vec<Tag>;

  HWY_INLINE void Start(const LanePattern& pattern) {
    const std::size_t spare_bits = 8 * sizeof(Word) - pattern.length;
    rises = hn::Set(Tag(), static_cast<Word>(~std::uint64_t{0} << spare_bits));
    falls = same_diagonal = previous_equal = hn::Zero(Tag());
    excess = hn::Set(Tag(), static_cast<Word>(pattern.length - pattern.max_edits - 1));
  }

  HWY_INLINE void Advance(Words equal) {
    const Words may_swap = hn::AndNot(same_diagonal, equal);
    const Words swapped = (may_swap + may_swap) & previous_equal;
    previous_equal = equal;
    same_diagonal = (((equal & rises) + rises) ^ rises) | (equal | falls | swapped);
    const Words rises_right = falls | hn::Not(same_diagonal | rises);
    const Words falls_right = rises & same_diagonal;
    const Words rises_above = rises_right + rises_right;
    rises = (falls_right + falls_right) | hn::Not(same_diagonal | rises_above);
    falls = rises_above & same_diagonal;
    excess = excess - hn::BroadcastSignBit(rises_right) + hn::BroadcastSignBit(falls_right);
  }

  Words rises;
  Words falls;
  Words same_diagonal;
  Words previous_equal;
  Words excess;  // The last row's distance less max_edits + 1: negative at a match.
};

// Turns kWidth vectors, one for each byte of a word, into vectors of whole words. In each 16-byte
// block, vector i then holds the i-th run of lanes.
template <std::size_t kWidth>
HWY_INLINE void JoinBytes(Bytes* parts) {
  const ByteTag tag;
#pragma GCC unroll 2
  for (std::size_t round = 1; round < kWidth; round *= 2) {
    Bytes from[kWidth];
#pragma GCC unroll 4
    for (std::size_t i = 0; i < kWidth; ++i) from[i] = parts[i];
#pragma GCC unroll 2
    for (std::size_t i = 0; i < kWidth / 2; ++i) {
      parts[2 * i] = hn::InterleaveLower(tag, from[i], from[i + kWidth / 2]);
      parts[2 * i + 1] = hn::InterleaveUpper(tag, from[i], from[i + kWidth / 2]);
    }
  }
}

template <typename Vector>
HWY_INLINE std::uint32_t NegativeLanes(Vector vector) {
  const hn::RebindToSigned<hn::DFromV<Vector> > tag;
  std::array<std::uint8_t, 8> bits{};
  hn::StoreMaskBits(tag, hn::BitCast(tag, vector) < hn::Zero(tag), bits.data());
  return bits[0] | bits[1] << 8 | bits[2] << 16 | static_cast<std::uint32_t>(bits[3]) << 24;
}

// The same for one word of each lane, as JoinBytes arranges them.
template <std::size_t kWidth, typename Words>
HWY_INLINE std::uint32_t NegativeJoinedLanes(const Words* words) {
  constexpr std::size_t kRun = kChunk / kWidth;
  std::uint32_t lanes = 0;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < kWidth; ++i) {
    const std::uint32_t negative = NegativeLanes(words[i]);
    lanes |= ((negative & ((1U << kRun) - 1)) | (negative >> kRun) << kChunk) << (i * kRun);
  }
  return lanes;
}

// Lane j reads `stride` + `overlap` bytes from j * `stride` on.
template <typename Word>
HWY_NOINLINE void ScanLanes(const LanePattern& pattern, const std::uint8_t* text,
                            std::size_t stride, std::size_t overlap, ChunkMarks& marks) {
  constexpr std::size_t kWidth = sizeof(Word);
  using Words = typename LaneColumns<Word>::Words;
  const ByteTag tag;
  const typename LaneColumns<Word>::Tag word_tag;
  LaneColumns<Word> columns[kWidth];
  for (LaneColumns<Word>& column : columns) column.Start(pattern);

  for (std::size_t offset = 0; offset < stride + overlap; offset += kChunk) {
    // The lanes jump about too much for the processor to see the next stretch coming.
    for (std::size_t line = 0; line < kLanes * kChunk; line += 64) {
      __builtin_prefetch(text + kLanes * (stride + offset) + line);
    }
    Bytes steps[kChunk];
    LoadSteps(text + offset, stride, steps);
    Bytes all_bytes = hn::Zero(tag);
    Words excesses[kChunk][kWidth];
    Words any_excess = hn::Zero(word_tag);
    for (std::size_t byte = 0; byte < kChunk; ++byte) {
      const Bytes step = steps[byte];
      all_bytes = all_bytes | step;
      const Bytes high = hn::ShiftRight<4>(step);
      Bytes equal[kWidth];
#pragma GCC unroll 4
      for (std::size_t i = 0; i < kWidth; ++i) {
        const Bytes low_rows = hn::TableLookupBytes(
            hn::LoadDup128(tag, pattern.by_low_nibble[i].data()), step & hn::Set(tag, 0x0F));
        equal[i] = low_rows & hn::TableLookupBytes(
                                  hn::LoadDup128(tag, pattern.by_high_nibble[i].data()), high);
      }
      JoinBytes<kWidth>(equal);
#pragma GCC unroll 4
      for (std::size_t i = 0; i < kWidth; ++i) {
        columns[i].Advance(hn::BitCast(word_tag, equal[i]));
        excesses[byte][i] = columns[i].excess;
        any_excess = any_excess | columns[i].excess;
      }
    }

    const auto mark = [&](std::uint32_t lanes, std::uint16_t bytes) {
      for (; lanes != 0; lanes &= lanes - 1)
        marks.Mark((std::countr_zero(lanes) * stride + offset) / kChunk, bytes);
    };
    mark(NegativeLanes(all_bytes), ChunkMarks::kWholeChunk);
    if (NegativeLanes(any_excess) == 0) continue;
    for (std::size_t byte = 0; byte < kChunk; ++byte)
      mark(NegativeJoinedLanes<kWidth>(excesses[byte]), 1U << byte);
  }
}

std::size_t MarkChunksInLanes(const LanePattern& pattern, std::string_view text,
                              ChunkMarks& marks) {
  const std::size_t overlap = hwy::RoundUpTo(pattern.length + pattern.max_edits - 1, kChunk);
  const std::size_t needed = hwy::DivCeil(std::max(text.size(), overlap + 1) - overlap, kLanes);
  const std::size_t stride = std::min(kMaxStride, hwy::RoundUpTo(needed, kChunk));
  const std::size_t covered = kLanes * stride + overlap;

  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  std::array<std::uint8_t, kLanes * kMaxStride + kMaxOverlap> padded;
  if (text.size() < covered) {
    std::memcpy(padded.data(), bytes, text.size());
    std::memset(&padded[text.size()], '\n', covered - text.size());
    bytes = padded.data();
  }
  if (pattern.lane_bytes == 1) {
    ScanLanes<std::int8_t>(pattern, bytes, stride, overlap, marks);
  } else if (pattern.lane_bytes == 2) {
    ScanLanes<std::int16_t>(pattern, bytes, stride, overlap, marks);
  } else {
    ScanLanes<std::int32_t>(pattern, bytes, stride, overlap, marks);
  }
  return text.size() <= covered ? text.size() : kLanes * stride;
}

#endif

}  // namespace nearmiss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearmiss {

HWY_EXPORT(MarkChunksInLanes);

LanePattern::LanePattern(std::u32string_view characters, std::size_t edits, Case letter_case)
    : length(characters.size()), max_edits(edits), lane_bytes(std::bit_ceil((length + 7) / 8)) {
  const std::size_t spare_bits = 8 * lane_bytes - length;
  for (std::size_t row = 0; row < 8 * lane_bytes; ++row) {
    for (char32_t byte = 0; byte < 0x100; ++byte) {
      const bool is_equal =
          row < spare_bits ||
          (byte < 0x80 &&
           characters[row - spare_bits] == (letter_case == Case::kIgnore ? FoldCase(byte) : byte));
      if (!is_equal) continue;
      by_low_nibble[row / 8][byte & 0x0F] |= 1U << (row % 8);
      by_high_nibble[row / 8][byte >> 4] |= 1U << (row % 8);
    }
  }
}

std::size_t MarkChunks(const LanePattern& pattern, std::string_view text, ChunkMarks& marks) {
  marks = {};
  return HWY_DYNAMIC_DISPATCH(MarkChunksInLanes)(pattern, text, marks);
}

}  // namespace nearmiss
#endif
