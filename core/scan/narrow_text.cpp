#include "core/scan/narrow_text.h"

#include <atomic>
#include <cstring>
#include <string>

#include "core/text/normalize.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace {

constexpr char kUnsettled = '\x80';
constexpr char32_t kCharacterCount = 0x110000;

char WorkOutByte(char32_t character) {
  const std::u32string normal = NormalCharacters(EncodeUtf8({&character, 1}), Case::kRespect);
  const bool is_settled = normal.size() == 1 && !JoinsPrevious(character);
  return is_settled ? static_cast<char>(NarrowCharacter(normal.front())) : kUnsettled;
}

// For a character that is not ASCII. The table fills as it is used; 0 is not yet known.
inline char ByteOf(char32_t character) {
  static std::array<std::atomic<char>, kCharacterCount> table;
  char byte = table[character].load(std::memory_order_relaxed);
  if (byte == 0) [[unlikely]] {
    byte = WorkOutByte(character);
    table[character].store(byte, std::memory_order_relaxed);
  }
  return byte;
}

bool StartsWithAsciiChunk(std::string_view text) {
  std::array<std::uint64_t, ChunkMarks::kChunkBytes / 8> words;
  if (text.size() < sizeof words) return false;
  std::memcpy(words.data(), text.data(), sizeof words);
  return ((words[0] | words[1]) & 0x8080808080808080) == 0;
}

}  // namespace

char32_t NarrowCharacter(char32_t character) {
  if (character < 0x80) return character;
  // Control characters that text seldom holds.
  constexpr std::string_view kSpare =
      "\x01\x02\x03\x04\x05\x06\x07\x08\x0B\x0C\x0E\x0F\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1A"
      "\x1B\x1C\x1D\x1E\x1F\x7F";
  const char32_t folded = FoldCase(character);
  return folded < 0x80 ? folded : static_cast<char32_t>(kSpare[folded % kSpare.size()]);
}

NarrowText::NarrowText(std::string_view text) {
  constexpr std::size_t kChunk = ChunkMarks::kChunkBytes;
  std::size_t at = 0;
  std::size_t size = 0;
  while (size < bytes_.size() && at < text.size()) {
    chunk_offsets_[size / kChunk] = at;
    if (StartsWithAsciiChunk(text.substr(at))) {
      std::memcpy(&bytes_[size], &text[at], kChunk);
      size += kChunk;
      at += kChunk;
      continue;
    }
    for (const std::size_t end = size + kChunk; size < end && at < text.size(); ++size) {
      if (IsAsciiByte(text[at])) {
        bytes_[size] = text[at++];
      } else if (const char32_t character = DecodeShortSequence(text, at)) {
        bytes_[size] = ByteOf(character);
      } else {
        std::size_t next = at;  // A copy, so that `at` can stay in a register.
        bytes_[size] = ByteOf(DecodeMultibyte(text, next));
        at = next;
      }
    }
  }
  size_ = size;
  source_size_ = at;
}

}  // namespace nearmiss
