#include "server/spelling/exemptions.h"

#include <algorithm>
#include <map>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "dictionaries/accepted_words.h"

namespace nearmiss {
namespace {

using Kind = Directive::Kind;

// Answers, for spans asked about in order, whether they meet any of a set.
class SpanSweep {
 public:
  explicit SpanSweep(std::vector<Span> spans) : spans_(std::move(spans)) {
    std::ranges::sort(spans_);
  }

  bool Meets(Span span) {
    while (next_ < spans_.size() && spans_[next_].end <= span.begin) ++next_;
    return next_ < spans_.size() && spans_[next_].begin < span.end;
  }

 private:
  std::vector<Span> spans_;
  std::size_t next_ = 0;
};

// The parts of a text that directives exempt.
struct ExemptParts {
  std::vector<Span> spans;
  // Words by their NormalKey, and the lines on which they pass.
  absl::flat_hash_map<std::string, std::vector<Span>> words;
};

ExemptParts FindExemptParts(std::string_view text, std::span<const Directive> directives) {
  ExemptParts parts;
  std::map<std::string, std::size_t> disabled_since;
  Span line;
  Span next_line;
  for (const Directive& directive : directives) {
    parts.spans.push_back(directive.span);
    if (directive.kind == Kind::kDisable) {
      disabled_since.emplace(directive.argument, directive.span.begin);
    } else if (directive.kind == Kind::kEnable) {
      if (const auto since = disabled_since.extract(directive.argument)) {
        parts.spans.push_back({since.mapped(), directive.span.end});
      }
    } else if (directive.kind == Kind::kIgnoreLine || directive.kind == Kind::kIgnoreNextLine) {
      if (directive.span.begin >= line.end) {
        line = LineAround(text, directive.span.begin);
        next_line.begin = SkipLineEnd(text, line.end);
        next_line.end = FindLineEnd(text, next_line.begin);
      }
      const Span exempt = directive.kind == Kind::kIgnoreLine ? line : next_line;
      if (directive.argument.empty()) parts.spans.push_back(exempt);
      for (const std::string& word : WordsOf(directive))
        parts.words[NormalKey(word)].push_back(exempt);
    }
  }
  for (const auto& [prefix, since] : disabled_since) parts.spans.push_back({since, text.size()});
  return parts;
}

// The settings' patterns with those of the directives of one kind.
std::vector<Regex> AllPatterns(std::vector<Regex> patterns, std::span<const Directive> directives,
                               Kind kind, std::vector<absl::Status>& problems) {
  // Each pattern reads the whole text.
  constexpr std::size_t kMostInOneText = 100;
  std::size_t count = 0;
  for (const Directive& directive : directives) {
    if (directive.kind != kind) continue;
    if (++count > kMostInOneText) {
      problems.push_back(absl::ResourceExhaustedError(Concat(
          "more patterns than the limit of ", kMostInOneText, "; the rest are not applied")));
      break;
    }
    absl::StatusOr<Regex> pattern = Regex::CompileCspell(directive.argument);
    pattern.ok() ? patterns.push_back(*std::move(pattern)) : problems.push_back(pattern.status());
  }
  return patterns;
}

void AddMatches(std::string_view text, std::span<const Regex> patterns, std::vector<Span>& matches,
                std::vector<absl::Status>& problems) {
  for (const Regex& pattern : patterns) {
    if (absl::Status status = pattern.FindAll(text, matches); !status.ok()) {
      problems.push_back(std::move(status));
    }
  }
}

}  // namespace

void RemoveExempt(std::string_view text, std::span<const Directive> directives,
                  const Settings& settings, std::vector<Report>& reports,
                  std::vector<absl::Status>& problems) {
  if (reports.empty()) return;
  const std::size_t earlier_problems = problems.size();
  ExemptParts parts = FindExemptParts(text, directives);
  AddMatches(text,
             AllPatterns(settings.ignore_patterns, directives, Kind::kIgnorePattern, problems),
             parts.spans, problems);
  SpanSweep exempt(std::move(parts.spans));

  const std::vector<Regex> only =
      AllPatterns(settings.include_patterns, directives, Kind::kIncludePattern, problems);
  std::vector<Span> matches;
  AddMatches(text, only, matches, problems);
  SpanSweep included(std::move(matches));

  absl::flat_hash_map<std::string, SpanSweep> lines_of_word;
  for (auto& [key, lines] : parts.words) lines_of_word.emplace(key, SpanSweep(std::move(lines)));
  const auto passes_on_its_line = [&](Span span) {
    if (lines_of_word.empty()) return false;
    const auto lines = lines_of_word.find(NormalKey(span.In(text)));
    return lines != lines_of_word.end() && lines->second.Meets(span);
  };

  const AcceptedWords accepted(WordsOf(directives, Kind::kAcceptWords));
  std::size_t kept_up_to = 0;
  std::erase_if(reports, [&](const Report& report) {
    const Span span = report.span;
    if (span.begin < kept_up_to || exempt.Meets(span) || (!only.empty() && !included.Meets(span)) ||
        passes_on_its_line(span) || accepted.Contains(span.In(text))) {
      return true;
    }
    kept_up_to = span.end;
    return false;
  });
  // A pattern that failed might have exempted any of them.
  if (problems.size() == earlier_problems) return;
  for (Report& report : reports) report.is_clear = false;
}

}  // namespace nearmiss
