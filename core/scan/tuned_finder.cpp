#include "core/scan/tuned_finder.h"

#include <algorithm>
#include <bit>
#include <bitset>
#include <optional>

#include "absl/container/inlined_vector.h"
#include "core/scan/narrow_text.h"
#include "core/scan/vector_scan.h"
#include "core/text/lines.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace {

// Narrower lanes are faster, but a short part with many edits matches too much.
std::size_t PartLength(std::size_t max_edits) {
  if (max_edits <= 1) return 8;
  return max_edits <= 4 ? 16 : LanePattern::kMaxLength;
}

// The part of a narrowed pattern with the most different characters, as a guess at the rarest.
std::u32string_view MostVariedPart(std::u32string_view pattern, std::size_t length) {
  std::u32string_view best = pattern.substr(0, length);
  std::size_t most = 0;
  for (std::size_t begin = 0; begin + length <= pattern.size(); ++begin) {
    std::bitset<128> seen;
    for (const char32_t character : pattern.substr(begin, length)) seen.set(character);
    if (seen.count() > most) {
      most = seen.count();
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

// How far a match of the whole pattern may reach from the last byte of a match of its part.
struct Reach {
  std::size_t before;
  std::size_t after;
};

// Turns the scan's marks into lines with windows.
class WindowGatherer {
 public:
  WindowGatherer(std::string_view text, Reach reach, LineFinder::VisitWindows visit)
      : text_(text), reach_(reach), visit_(visit) {}

  // A match of the part may end in these bytes. Calls come in the order of the text.
  // Both functions return false once the visitor has.
  bool Add(Span marked) {
    for (std::size_t at = std::max(marked.begin, line_.begin); at < marked.end; at = next_line_) {
      if (at >= next_line_) {
        if (!FinishLinesBefore(at)) return false;
        line_ = LineAround(text_, at);
        next_line_ = SkipLineEnd(text_, line_.end);
      }
      const std::size_t column = std::min(at, line_.end) - line_.begin;
      const Span window{column - std::min(column, reach_.before),
                        std::min(marked.end + reach_.after, line_.end) - line_.begin};
      if (windows_.empty() || windows_.back().end < window.begin) windows_.push_back(window);
      windows_.back().end = std::max(windows_.back().end, window.end);
    }
    return true;
  }

  bool FinishLinesBefore(std::size_t offset) {
    if (windows_.empty() || offset < next_line_) return true;
    const bool goes_on = visit_(line_, {windows_.data(), windows_.size()});
    windows_.clear();
    return goes_on;
  }

 private:
  std::string_view text_;
  Reach reach_;
  LineFinder::VisitWindows visit_;
  Span line_;  // The one that `windows_` are of.
  std::size_t next_line_ = 0;
  absl::InlinedVector<Span, 8> windows_;
};

// Calls visit(offset) for each marked chunk. Both return false to stop.
template <typename Visit>
bool ForEachMark(const ChunkMarks& marks, Visit visit) {
  for (std::size_t word = 0; word < marks.chunks.size(); ++word) {
    for (std::uint64_t bits = marks.chunks[word]; bits != 0; bits &= bits - 1) {
      if (!visit((64 * word + std::countr_zero(bits)) * ChunkMarks::kChunkBytes)) return false;
    }
  }
  return true;
}

// Whether a second scan is quicker than matching each line that is not ASCII.
bool IsWorthNarrowing(std::string_view stretch, const ChunkMarks& marks) {
  constexpr std::size_t kBytesAsDearAsALine = 2048;
  std::size_t count = 0;
  return !ForEachMark(marks, [&](std::size_t chunk) {
    if (chunk < stretch.size() && !IsAscii(stretch.substr(chunk, ChunkMarks::kChunkBytes))) ++count;
    return count * kBytesAsDearAsALine <= stretch.size();
  });
}

class VectorFinder final : public LineFinder {
 public:
  VectorFinder(const LanePattern& part, std::size_t length)
      : part_(part),
        reach_{.before = length + part.max_edits - 1,
               .after = length == part.length ? 0 : length - part.length + part.max_edits} {}

  void ForEachCandidate(std::string_view text, absl::FunctionRef<bool(Span)> visit) const override {
    ForEachCandidateWithWindows(text,
                                [&](Span line, std::span<const Span>) { return visit(line); });
  }

  void ForEachCandidateWithWindows(std::string_view text, VisitWindows visit) const override {
    WindowGatherer gatherer(text, reach_, visit);
    ChunkMarks marks;
    for (std::size_t begin = 0, next = 0; begin < text.size(); begin = next) {
      const std::string_view rest = text.substr(begin);
      std::size_t scanned = MarkChunks(part_, rest, marks);
      std::optional<NarrowText> narrow;
      if (IsWorthNarrowing(rest.substr(0, scanned), marks))
        scanned = MarkChunks(part_, narrow.emplace(rest).bytes(), marks);
      const auto offset_of = [&](std::size_t index) {
        return begin + (narrow ? narrow->SourceOffset(index) : std::min(index, rest.size()));
      };
      next = offset_of(scanned);
      const bool goes_on = ForEachMark(marks, [&](std::size_t chunk) {
        // Narrowed text maps back to the source only at chunk boundaries, so take the whole chunk.
        const std::uint16_t bytes =
            narrow ? ChunkMarks::kWholeChunk : marks.bytes[chunk / ChunkMarks::kChunkBytes];
        // The next stretch may yet mark a byte between its start and this one.
        return gatherer.Add({std::min(offset_of(chunk + std::countr_zero(bytes)), next),
                             offset_of(chunk + std::bit_width(bytes))});
      });
      if (!goes_on || !gatherer.FinishLinesBefore(next)) return;
    }
  }

 private:
  LanePattern part_;
  Reach reach_;
};

}  // namespace

std::shared_ptr<const LineFinder> MakeTunedFinder(const Pattern& pattern) {
  std::u32string characters = NormalCharacters(pattern.text, pattern.letter_case);
  std::ranges::transform(characters, characters.begin(), NarrowCharacter);
  const std::u32string_view part = MostVariedPart(characters, PartLength(pattern.max_edits));
  if (part.size() <= pattern.max_edits) return std::make_shared<EveryLineFinder>();
  return std::make_shared<VectorFinder>(LanePattern(part, pattern.max_edits, pattern.letter_case),
                                        characters.size());
}

}  // namespace nearmiss
