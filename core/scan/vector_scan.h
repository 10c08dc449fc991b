#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/text/normalize.h"

// Myers's algorithm with swaps, run on up to 32 stretches of a text at once, one in each vector
// lane.
namespace nearmiss {

// A pattern of at most 32 characters, prepared for lanes of 1, 2 or 4 bytes. Its last character has
// the lane's top bit; spare bits at the bottom match everything.
struct LanePattern {
  static constexpr std::size_t kMaxLength = 32;

  // `characters` are in normal form and narrowed, and 0 <= edits < their number.
  LanePattern(std::u32string_view characters, std::size_t edits, Case letter_case);

  std::size_t length;
  std::size_t max_edits;
  std::size_t lane_bytes;
  // For each byte of a lane, the rows whose character has this low, and this high, half-byte. A
  // text byte equals the rows that are in both.
  using NibbleTable = std::array<std::uint8_t, 16>;
  alignas(16) std::array<NibbleTable, 4> by_low_nibble{};
  alignas(16) std::array<NibbleTable, 4> by_high_nibble{};
};

// The marks of one stretch of text.
struct ChunkMarks {
  static constexpr std::size_t kChunkBytes = 16;
  // More than one scan reads.
  static constexpr std::size_t kMaxBytes = 15 * 1024;
  static constexpr std::uint16_t kWholeChunk = 0xFFFF;

  [[nodiscard]] bool empty() const { return chunks == decltype(chunks){}; }

  void Mark(std::size_t chunk, std::uint16_t its_bytes) {
    chunks[chunk / 64] |= std::uint64_t{1} << (chunk % 64);
    bytes[chunk] |= its_bytes;
  }

  std::array<std::uint64_t, kMaxBytes / kChunkBytes / 64> chunks{};  // A bit for each with a mark.
  std::array<std::uint16_t, kMaxBytes / kChunkBytes> bytes{};        // A bit for each of a chunk's.
};

// Looks at the start of a non-empty `text`, and marks each byte at which a match ends, and the
// whole of each chunk that is not ASCII. Returns how far to move on: every match that starts before
// that has been marked. Line ends are characters like any other, and bytes past the end may be
// marked.
std::size_t MarkChunks(const LanePattern& pattern, std::string_view text, ChunkMarks& marks);

}  // namespace nearmiss
