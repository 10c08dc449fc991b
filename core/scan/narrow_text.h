#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/scan/vector_scan.h"

// Text with one byte for each character, which the vector scan can read. Many characters share a
// byte, and making characters equal never raises a distance.
namespace nearmiss {

// The ASCII character that stands for one in normal form. ASCII stands for itself.
char32_t NarrowCharacter(char32_t character);

class NarrowText {
 public:
  // Takes as much of `text` as one scan can read. A character that changes its neighbours' normal
  // form, such as a combining mark, becomes a byte that is not ASCII.
  explicit NarrowText(std::string_view text);

  [[nodiscard]] std::string_view bytes() const { return {bytes_.data(), size_}; }

  // Where the character at `index` starts in the text. `index` begins a chunk, or is past the end.
  [[nodiscard]] std::size_t SourceOffset(std::size_t index) const {
    return index < size_ ? chunk_offsets_[index / ChunkMarks::kChunkBytes] : source_size_;
  }

 private:
  std::array<char, ChunkMarks::kMaxBytes> bytes_;
  std::array<std::uint32_t, ChunkMarks::kMaxBytes / ChunkMarks::kChunkBytes> chunk_offsets_;
  std::size_t size_ = 0;
  std::size_t source_size_ = 0;
};

}  // namespace nearmiss
