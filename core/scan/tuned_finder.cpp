#include "core/scan/tuned_finder.h"

#include <algorithm>
#include <bit>
#include <bitset>

#include "core/scan/vector_scan.h"
#include "core/text/lines.h"

namespace nearmiss {
namespace {

// Narrower lanes are faster, but a short part with many edits matches too much.
std::size_t PartLength(std::size_t max_edits) {
  if (max_edits <= 1) return 8;
  return max_edits <= 4 ? 16 : LanePattern::kMaxLength;
}

// The part with the most different characters, as a guess at the rarest.
std::u32string_view MostVariedPart(std::u32string_view pattern, std::size_t length) {
  std::u32string_view best = pattern.substr(0, length);
  std::size_t most = 0;
  for (std::size_t begin = 0; begin + length <= pattern.size(); ++begin) {
    std::bitset<128> seen;
    std::size_t non_ascii = 0;
    for (const char32_t character : pattern.substr(begin, length)) {
      if (character < seen.size()) {
        seen.set(character);
      } else {
        ++non_ascii;
      }
    }
    if (seen.count() + non_ascii > most) {
      most = seen.count() + non_ascii;
      best = pattern.substr(begin, length);
    }
  }
  return best;
}

class EveryLineFinder final : public LineFinder {
 public:
  void ForEachCandidate(std::string_view text, absl::FunctionRef<bool(Span)> visit) const override {
    for (Span line; line.begin < text.size(); line.begin = SkipLineEnd(text, line.end)) {
      line.end = FindLineEnd(text, line.begin);
      if (!visit(line)) return;
    }
  }
};

class VectorFinder final : public LineFinder {
 public:
  explicit VectorFinder(const LanePattern& pattern) : pattern_(pattern) {}

  void ForEachCandidate(std::string_view text, absl::FunctionRef<bool(Span)> visit) const override {
    ChunkMarks marks;
    std::size_t next_line = 0;  // The lines before it have had their turn.
    for (std::size_t begin = 0; begin < text.size();) {
      const std::size_t covered = MarkChunks(pattern_, text.substr(begin), marks);
      const bool is_last = begin + covered == text.size();
      for (std::size_t word = 0; word < marks.bits.size(); ++word) {
        for (std::uint64_t bits = marks.bits[word]; bits != 0; bits &= bits - 1) {
          std::size_t chunk =
              begin + (64 * word + std::countr_zero(bits)) * ChunkMarks::kChunkBytes;
          const std::size_t end = std::min(text.size(), chunk + ChunkMarks::kChunkBytes);
          // The next stretch may yet mark a chunk between its start and this one.
          if (!is_last) chunk = std::min(chunk, begin + covered);
          for (std::size_t at = std::max(chunk, next_line); at < end; at = next_line) {
            const Span line = LineAround(text, at);
            if (!visit(line)) return;
            next_line = SkipLineEnd(text, line.end);
          }
        }
      }
      begin = std::max(begin + covered, next_line);
    }
  }

 private:
  LanePattern pattern_;
};

}  // namespace

std::shared_ptr<const LineFinder> MakeTunedFinder(const Pattern& pattern) {
  const std::u32string characters = NormalCharacters(pattern.text, pattern.letter_case);
  const std::u32string_view part = MostVariedPart(characters, PartLength(pattern.max_edits));
  if (part.size() <= pattern.max_edits) return std::make_shared<EveryLineFinder>();
  return std::make_shared<VectorFinder>(LanePattern(part, pattern.max_edits, pattern.letter_case));
}

}  // namespace nearmiss
