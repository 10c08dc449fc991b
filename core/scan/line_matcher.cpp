#include "core/scan/line_matcher.h"

#include <algorithm>
#include <tuple>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace {

constexpr std::size_t kUnreachable = SIZE_MAX / 4;

// A line with more best matches than this shows the best of the first ones.
constexpr std::size_t kMaxEndsCompared = 128;

std::u32string Reversed(std::u32string text) {
  std::reverse(text.begin(), text.end());
  return text;
}

// ForEachLastRowCell by the plain table, for any metric and any set of starts. It visits j = 0 too.
template <typename CharacterAt, typename MayStart, typename Visit>
void ForEachTableCell(std::u32string_view pattern, SearchMetric metric, std::size_t count,
                      CharacterAt character_at, MayStart may_start, Visit visit) {
  const std::size_t gap = metric == SearchMetric::kHamming ? kUnreachable : 1;
  const std::size_t change = metric == SearchMetric::kIndel ? kUnreachable : 1;
  std::vector<std::size_t> older(pattern.size() + 1, kUnreachable);
  std::vector<std::size_t> previous = older;
  std::vector<std::size_t> column = older;
  char32_t last = 0;
  for (std::size_t j = 0; j <= count; ++j) {
    const char32_t character = j > 0 ? character_at(j - 1) : 0;
    older.swap(previous);
    previous.swap(column);
    column[0] = may_start(j) ? 0 : std::min(previous[0] + gap, kUnreachable);
    for (std::size_t i = 1; i <= pattern.size(); ++i) {
      column[i] = std::min({kUnreachable, column[i - 1] + gap, previous[i] + gap,
                            previous[i - 1] + (pattern[i - 1] == character ? 0 : change)});
      if (metric == SearchMetric::kOsa && i > 1 && pattern[i - 2] == character &&
          pattern[i - 1] == last) {
        column[i] = std::min(column[i], older[i - 2] + 1);
      }
    }
    last = character;
    visit(j, column.back());
  }
}

}  // namespace

// Works on the characters of one line: its bytes if it is ASCII, else its normal form.
template <typename Char>
class LineMatcher::Attempt {
 public:
  Attempt(const LineMatcher& matcher, std::basic_string_view<Char> line)
      : matcher_(matcher), pattern_(matcher.pattern_), line_(line), distance_(pattern_.max_edits) {}

  // Whether the line matches. The windows count characters.
  bool FindEnds(std::span<const Span> windows) {
    // The bit vectors give a lower bound for every metric, so they rule out most lines first.
    for (const Span window : windows) FindEndsByBitVectors(window);
    if (!ends_.empty() && (pattern_.whole_words || !HasBitVectors())) {
      ends_.clear();
      distance_ = pattern_.max_edits;
      for (const Span window : windows) FindEndsByTable(window);
    }
    return !ends_.empty();
  }

  // For a line that matches. The span counts characters.
  LineMatch ChooseSpan() {
    for (const std::size_t end : ends_) CompareSpansEndingAt(end);
    return *best_;
  }

  LineMatch ChooseSpan(Precedent& precedent) {
    if (ends_.size() > 1 || line_.empty()) return ChooseSpan();
    // The longest span, and a character on either side.
    const std::size_t end = std::min(ends_[0], matcher_.forward_.characters.size() + distance_ + 1);
    const std::size_t from = ends_[0] - end;
    const std::string_view surroundings = line_.substr(from, end + 1);
    if (surroundings != precedent.surroundings || end != precedent.match.span.end ||
        distance_ != precedent.match.distance) {
      precedent = {surroundings, ChooseSpan()};
      precedent.match.span = {precedent.match.span.begin - from, end};
    }
    LineMatch match = precedent.match;
    match.span = {from + match.span.begin, from + end};
    return match;
  }

 private:
  // Greater is better.
  using Merit = std::tuple<bool, bool, int, std::ptrdiff_t, std::size_t>;

  [[nodiscard]] char32_t At(std::size_t i) const { return static_cast<char32_t>(line_[i]); }
  [[nodiscard]] char32_t Comparable(std::size_t i) const {
    return pattern_.letter_case == Case::kIgnore ? FoldCase(At(i)) : At(i);
  }
  [[nodiscard]] bool IsFreeBefore(std::size_t begin) const {
    return begin == 0 || !IsIdentifierCharacter(At(begin - 1));
  }
  [[nodiscard]] bool IsFreeAfter(std::size_t end) const {
    return end == line_.size() || !IsIdentifierCharacter(At(end));
  }
  [[nodiscard]] bool HasBitVectors() const {
    return pattern_.metric == SearchMetric::kOsa || pattern_.metric == SearchMetric::kLevenshtein;
  }

  template <typename CharacterAt, typename Visit>
  void ByBitVectors(const Side& side, TextStart start, std::size_t count, CharacterAt character_at,
                    Visit visit) const {
    visit(0, side.characters.size());
    ForEachLastRowCell(side.masks, side.characters.size(), pattern_.metric == SearchMetric::kOsa,
                       start, count, character_at, [&](std::size_t j, std::size_t distance) {
                         visit(j, distance);
                         return true;
                       });
  }

  void FindEndsByBitVectors(Span window) {
    ByBitVectors(
        matcher_.forward_, TextStart::kAnywhere, window.size(),
        [&](std::size_t i) { return Comparable(window.begin + i); },
        [&](std::size_t j, std::size_t distance) { NoteEnd(window.begin + j, distance); });
  }

  void FindEndsByTable(Span window) {
    ForEachTableCell(
        matcher_.forward_.characters, pattern_.metric, window.size(),
        [&](std::size_t i) { return Comparable(window.begin + i); },
        [&](std::size_t j) { return !pattern_.whole_words || IsFreeBefore(window.begin + j); },
        [&](std::size_t j, std::size_t distance) { NoteEnd(window.begin + j, distance); });
  }

  // Calls visit(j, distance) for each prefix of the given characters.
  template <typename CharacterAt, typename Visit>
  void ForEachPrefix(const Side& side, std::size_t count, CharacterAt character_at,
                     Visit visit) const {
    if (HasBitVectors()) {
      ByBitVectors(side, TextStart::kFirstCharacter, count, character_at, visit);
    } else {
      ForEachTableCell(
          side.characters, pattern_.metric, count, character_at,
          [](std::size_t j) { return j == 0; }, visit);
    }
  }

  void NoteEnd(std::size_t end, std::size_t distance) {
    if (distance > distance_ || (pattern_.whole_words && !IsFreeAfter(end))) return;
    if (distance < distance_) ends_.clear();
    distance_ = distance;
    if (ends_.size() < kMaxEndsCompared) ends_.push_back(end);
  }

  void CompareSpansEndingAt(std::size_t end) {
    const std::size_t length = matcher_.forward_.characters.size();
    if (distance_ == 0) {
      Compare({end - length, end});
      return;
    }
    ForEachPrefix(
        matcher_.backward_, std::min(end, length + distance_),
        [&](std::size_t i) { return Comparable(end - 1 - i); },
        [&](std::size_t size, std::size_t distance) {
          if (distance == distance_) Compare({end - size, end});
        });
  }

  // Keeps the span if it is the best so far. Whole words come first, then those in the typed case,
  // then those whose edges are most like a word's.
  void Compare(Span span) {
    if (pattern_.whole_words && !IsFreeBefore(span.begin)) return;
    const bool is_whole_word = IsFreeBefore(span.begin) && IsFreeAfter(span.end);
    if (best_ && best_->is_whole_word && !is_whole_word) return;
    const bool has_same_case = HasSameCase(span);
    const auto misfit = std::abs(static_cast<std::ptrdiff_t>(span.size()) -
                                 std::ssize(matcher_.forward_.characters));
    const Merit merit{is_whole_word, has_same_case, EdgeMerit(span), -misfit, span.size()};
    if (best_ && merit <= best_merit_) return;
    best_merit_ = merit;
    best_ = {.line = {},
             .span = span,
             .distance = distance_,
             .is_whole_word = is_whole_word,
             .has_same_case = has_same_case};
  }

  // How many of the span's two edges are also the edges of a run of letters and digits.
  [[nodiscard]] int EdgeMerit(Span span) const {
    if (span.size() == 0) return -1;
    const bool starts_run =
        IsAlphanumeric(At(span.begin)) && (span.begin == 0 || !IsAlphanumeric(At(span.begin - 1)));
    const bool ends_run = IsAlphanumeric(At(span.end - 1)) &&
                          (span.end == line_.size() || !IsAlphanumeric(At(span.end)));
    return (starts_run ? 1 : 0) + (ends_run ? 1 : 0);
  }

  [[nodiscard]] bool HasSameCase(Span span) const {
    bool is_folded = matcher_.as_typed_.characters == matcher_.forward_.characters;
    for (std::size_t i = span.begin; is_folded && i < span.end; ++i)
      is_folded = At(i) == Comparable(i);
    if (is_folded) return true;
    std::size_t with_case = 0;
    ForEachPrefix(
        matcher_.as_typed_, span.size(), [&](std::size_t i) { return At(span.begin + i); },
        [&](std::size_t, std::size_t distance) { with_case = distance; });
    return with_case == distance_;
  }

  const LineMatcher& matcher_;
  const Pattern& pattern_;
  std::basic_string_view<Char> line_;
  std::size_t distance_;                      // The least so far, or the bound.
  absl::InlinedVector<std::size_t, 8> ends_;  // Where it is reached.
  std::optional<LineMatch> best_;
  Merit best_merit_;
};

LineMatcher::LineMatcher(const Pattern& pattern)
    : pattern_(pattern),
      forward_(NormalCharacters(pattern.text, pattern.letter_case)),
      backward_(Reversed(forward_.characters)),
      as_typed_(NormalCharacters(pattern.text, Case::kRespect)) {}

std::optional<LineMatch> LineMatcher::Match(std::string_view line, std::span<const Span> windows,
                                            Precedent& precedent) const {
  std::optional<LineMatch> match;
  if (IsAscii(line)) {
    Attempt<char> attempt(*this, line);
    if (attempt.FindEnds(windows)) match = attempt.ChooseSpan(precedent);
  } else {
    NormalText normal;
    Normalize(line, Case::kRespect, normal);
    const Span whole{0, normal.characters.size()};
    Attempt<char32_t> attempt(*this, normal.characters);
    if (attempt.FindEnds({&whole, 1})) match = attempt.ChooseSpan();
    if (match) match->span = {normal.offsets[match->span.begin], normal.offsets[match->span.end]};
  }
  if (match) match->line = {0, line.size()};
  return match;
}

}  // namespace nearmiss
