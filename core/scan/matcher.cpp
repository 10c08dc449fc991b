#include "core/scan/matcher.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "core/scan/line_matcher.h"
#include "core/scan/tuned_finder.h"

namespace nearmiss {

absl::StatusOr<Matcher> Matcher::Compile(const Pattern& pattern,
                                         std::shared_ptr<const LineFinder> finder) {
  const std::size_t length = NormalCharacters(pattern.text, pattern.letter_case).size();
  if (length == 0) return absl::InvalidArgumentError("the pattern is empty");
  if (pattern.text.find_first_of("\r\n") != std::string::npos) {
    return absl::InvalidArgumentError(
        "the pattern holds a line end, but a match lies within one line");
  }
  if (length > kMaxPatternLength) {
    return absl::InvalidArgumentError(
        absl::StrCat("the pattern is over the limit of ", kMaxPatternLength, " characters"));
  }
  if (pattern.max_edits > kMaxEdits) {
    return absl::InvalidArgumentError(
        absl::StrCat("the number of edits is over the limit of ", kMaxEdits));
  }
  Matcher matcher;
  matcher.finder_ = finder != nullptr ? std::move(finder) : MakeTunedFinder(pattern);
  matcher.confirmer_ = std::make_shared<LineMatcher>(pattern);
  return matcher;
}

void Matcher::ForEachMatch(std::string_view text,
                           absl::FunctionRef<bool(const LineMatch&)> visit) const {
  LineMatcher::Precedent precedent;
  finder_->ForEachCandidateWithWindows(text, [&](Span line, std::span<const Span> windows) {
    std::optional<LineMatch> match = confirmer_->Match(line.In(text), windows, precedent);
    if (!match) return true;
    match->line = line;
    match->span = {line.begin + match->span.begin, line.begin + match->span.end};
    return visit(*match);
  });
}

std::optional<LineMatch> Matcher::MatchLine(std::string_view line) const {
  const Span whole{0, line.size()};
  LineMatcher::Precedent none;
  return confirmer_->Match(line, {&whole, 1}, none);
}

}  // namespace nearmiss
