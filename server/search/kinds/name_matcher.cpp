#include "server/search/kinds/name_matcher.h"

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "core/text/unicode.h"
#include "core/text/utf8.h"

namespace nearmiss::search {
namespace {

// Misfit is the cost of a local alignment with affine gaps. Each character of the name that is left
// out costs 1, each of its folders' a quarter, and each of these is added where it applies.
constexpr std::size_t kJumpToWord = 6;
constexpr std::size_t kJumpWithinWord = 10;
constexpr std::size_t kStartAtLaterWord = 10;
constexpr std::size_t kStartWithinWord = 24;
constexpr std::size_t kEndWithinWord = 4;
constexpr std::size_t kEndInFolder = 60;
constexpr std::size_t kOtherCase = 2;

constexpr std::size_t kMaxAbbreviation = 64;
constexpr std::size_t kMaxAbbreviatedName = 1024;
constexpr std::size_t kNoWay = SIZE_MAX / 2;

// A name or path, with the costs of starting and ending a match in it. Positions count characters.
class NameShape {
 public:
  explicit NameShape(std::string_view name) : name_(name), is_ascii_(IsAscii(name)) {
    if (!is_ascii_) Normalize(name, Case::kRespect, text_);
    last_part_ = PositionOf(name.rfind('/') + 1);
  }

  [[nodiscard]] std::size_t size() const {
    return is_ascii_ ? name_.size() : text_.characters.size();
  }
  [[nodiscard]] char32_t At(std::size_t i) const {
    return is_ascii_ ? static_cast<char32_t>(name_[i]) : text_.characters[i];
  }
  [[nodiscard]] std::size_t Offset(std::size_t i) const { return is_ascii_ ? i : text_.offsets[i]; }
  [[nodiscard]] std::size_t PositionOf(std::size_t offset) const {
    return is_ascii_ ? offset
                     : std::ranges::lower_bound(text_.offsets, offset) - text_.offsets.begin();
  }

  // Punctuation is a word of its own.
  [[nodiscard]] bool StartsWord(std::size_t i) const {
    if (i == 0 || i == size()) return true;
    const CharClass before = Classify(At(i - 1));
    const CharClass here = Classify(At(i));
    if (here == CharClass::kOther || before == CharClass::kOther || here == CharClass::kCaseless)
      return true;
    if (here == CharClass::kUpper)
      return before != here || (i + 1 < size() && Classify(At(i + 1)) == CharClass::kLower);
    return (here == CharClass::kDigit) != (before == CharClass::kDigit);
  }

  [[nodiscard]] std::size_t StartCost(std::size_t begin) const {
    const std::size_t left_out =
        std::min(begin, last_part_) / 4 + (begin - std::min(begin, last_part_));
    if (begin == 0 || At(begin - 1) == U'/') return left_out;
    return left_out + (StartsWord(begin) ? kStartAtLaterWord : kStartWithinWord);
  }

  [[nodiscard]] std::size_t EndCost(std::size_t end) const {
    return size() - end + (StartsWord(end) ? 0 : kEndWithinWord) +
           (end < last_part_ ? kEndInFolder : 0);
  }

 private:
  std::string_view name_;
  bool is_ascii_;
  NormalText text_;  // Set only if the name is not ASCII.
  std::size_t last_part_;
};

std::uint16_t Saturated(std::size_t penalty) { return std::min<std::size_t>(penalty, UINT16_MAX); }

// The cheapest way to have matched some letters, the last of them at a given position.
struct Way {
  std::size_t cost = kNoWay;
  std::size_t begin = 0;

  [[nodiscard]] Way Plus(std::size_t more) const { return {cost + more, begin}; }
  friend auto operator<=>(const Way&, const Way&) = default;
};

// Extends the partial matches in `ways` by one letter of the query. O(name) time: open gaps are
// carried along, as in Gotoh's recurrence.
void MatchNextLetter(const NameShape& name, char32_t letter, std::vector<Way>& ways) {
  Way adjacent;
  Way from_any_word;
  Way from_this_word;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const bool starts_word = name.StartsWord(i);
    Way way;
    if (FoldCase(name.At(i)) == letter) {
      way = std::min(adjacent, starts_word ? from_any_word.Plus(kJumpToWord)
                                           : from_this_word.Plus(kJumpWithinWord));
    }
    from_any_word = std::min(from_any_word, adjacent).Plus(1);
    from_this_word = starts_word ? Way{} : std::min(from_this_word, adjacent).Plus(1);
    adjacent = std::exchange(ways[i], way);
  }
}

}  // namespace

Rank RankOf(const NameMatch& match, bool is_generated, std::uint32_t file, std::size_t line) {
  return {.distance = static_cast<std::uint32_t>(match.distance),
          .penalty = match.penalty,
          .is_generated = is_generated,
          .file = file,
          .line = static_cast<std::uint32_t>(line)};
}

NameMatcher::NameMatcher(const Pattern& pattern, Matcher matcher, bool allows_abbreviations)
    : matcher_(std::move(matcher)),
      longest_match_(NormalCharacters(pattern.text, Case::kIgnore).size() + pattern.max_edits) {
  if (allows_abbreviations) letters_ = NormalCharacters(pattern.text, Case::kIgnore);
  std::erase(letters_, U' ');
  if (letters_.size() > kMaxAbbreviation) letters_.clear();
  for (const char32_t letter : letters_) {
    if (letter < 0x80) ascii_letters_.push_back(static_cast<char>(letter | 0x20));
  }
}

std::optional<NameMatch> NameMatcher::MatchTypo(std::string_view name) const {
  std::optional<NameMatch> best;
  // A match in a path's last part beats an equal one in its folders, so that part is tried alone
  // too.
  for (const std::size_t begin : {std::size_t{0}, name.rfind('/') + 1}) {
    const std::optional<LineMatch> match = matcher_.MatchLine(name.substr(begin));
    if (!match) break;
    const NameShape shape(name);
    const Span span{begin + match->span.begin, begin + match->span.end};
    const std::uint16_t penalty = Saturated(shape.StartCost(shape.PositionOf(span.begin)) +
                                            shape.EndCost(shape.PositionOf(span.end)) +
                                            (match->has_same_case ? 0 : kOtherCase));
    if (!best || std::tie(match->distance, penalty) < std::tie(best->distance, best->penalty))
      best = {match->distance, penalty, span};
    if (name.find('/') == std::string_view::npos) break;
  }
  return best;
}

std::optional<NameMatch> NameMatcher::Match(std::string_view name) const {
  const std::optional<NameMatch> best = MatchTypo(name);
  if (best && best->distance == 0) return best;
  const std::optional<NameMatch> abbreviation = MatchAbbreviation(name);
  return abbreviation && (!best || best->distance > 1 || abbreviation->penalty < best->penalty)
             ? abbreviation
             : best;
}

std::uint16_t NameMatcher::LeastPenalty(std::string_view name) const {
  const std::string_view last_part = name.substr(name.rfind('/') + 1);
  return IsAscii(last_part) ? LeastPenalty(last_part.size()) : 0;
}

std::uint16_t NameMatcher::LeastPenalty(std::size_t length) const {
  return Saturated(length - std::min(length, longest_match_));
}

bool NameMatcher::MayAbbreviate(std::string_view text) const {
  const auto* at = text.begin();
  for (const char letter : ascii_letters_) {
    at = std::find_if(at, text.end(),
                      [letter](char byte) { return static_cast<char>(byte | 0x20) == letter; });
    if (at++ == text.end()) return false;
  }
  return !letters_.empty();
}

std::optional<NameMatch> NameMatcher::MatchAbbreviation(std::string_view name) const {
  if (name.size() > kMaxAbbreviatedName || !MayAbbreviate(name)) return std::nullopt;
  const NameShape shape(name);
  std::vector<Way> ways(shape.size());
  for (std::size_t i = 0; i < shape.size(); ++i) {
    if (FoldCase(shape.At(i)) == letters_.front() && shape.StartsWord(i))
      ways[i] = {shape.StartCost(i), i};
  }
  for (const char32_t letter : std::u32string_view(letters_).substr(1)) {
    if (std::ranges::none_of(ways, [](const Way& way) { return way.cost < kNoWay; }))
      return std::nullopt;
    MatchNextLetter(shape, letter, ways);
  }
  std::optional<NameMatch> best;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    if (ways[i].cost >= kNoWay) continue;
    const std::uint16_t penalty = Saturated(ways[i].cost + shape.EndCost(i + 1) + kOtherCase);
    if (!best || penalty < best->penalty)
      best = {1, penalty, {shape.Offset(ways[i].begin), shape.Offset(i + 1)}};
  }
  return best;
}

}  // namespace nearmiss::search
