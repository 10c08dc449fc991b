#include "server/spelling/rules/exemptions.h"

#include <algorithm>
#include <map>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "dictionaries/accepted_words.h"
#include "server/syntax/origin/marked_languages.h"

namespace nearmiss::spelling {
namespace {

using Kind = Directive::Kind;

constexpr std::string_view kByDirective = "skipped by a directive in the file";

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
std::vector<base::Regex> AllPatterns(std::vector<base::Regex> patterns,
                                     std::span<const Directive> directives, Kind kind,
                                     std::vector<absl::Status>& problems) {
  // Limited, because each pattern costs a pass over the whole text.
  constexpr std::size_t kMostInOneText = 100;
  std::size_t count = 0;
  for (const Directive& directive : directives) {
    if (directive.kind != kind) continue;
    if (++count > kMostInOneText) {
      problems.push_back(absl::ResourceExhaustedError(Concat(
          "more patterns than the limit of ", kMostInOneText, "; the rest are not applied")));
      break;
    }
    absl::StatusOr<base::Regex> pattern = base::Regex::CompileCspell(directive.argument);
    pattern.ok() ? patterns.push_back(*std::move(pattern)) : problems.push_back(pattern.status());
  }
  return patterns;
}

std::vector<Span> MatchesOf(std::string_view text, std::span<const base::Regex> patterns,
                            std::vector<absl::Status>& problems) {
  std::vector<Span> matches;
  for (const base::Regex& pattern : patterns) {
    if (absl::Status status = pattern.FindAll(text, matches); !status.ok()) {
      problems.push_back(std::move(status));
    }
  }
  return matches;
}

}  // namespace

Exemptions::SpanSweep::SpanSweep(std::vector<Span> spans) : spans_(std::move(spans)) {
  std::ranges::sort(spans_);
}

bool Exemptions::SpanSweep::Meets(Span span) {
  while (next_ < spans_.size() && spans_[next_].end <= span.begin) ++next_;
  return next_ < spans_.size() && spans_[next_].begin < span.end;
}

Exemptions::Exemptions(std::string_view text, const syntax::FileType& type,
                       std::span<const Directive> directives, const settings::Settings& settings,
                       std::vector<absl::Status>& problems)
    : text_(text), accepted_(WordsOf(directives, Kind::kAcceptWords)) {
  ExemptParts parts = FindExemptParts(text, directives);
  exempt_.emplace_back(kByDirective, SpanSweep(std::move(parts.spans)));
  exempt_.emplace_back("marked as being in a language that is not set",
                       SpanSweep(syntax::PassagesInOtherLanguages(text, type, settings.languages)));
  for (auto& [key, lines] : parts.words) lines_of_word_.emplace(key, SpanSweep(std::move(lines)));
  for (const base::Regex& pattern :
       AllPatterns(settings.ignore_patterns, directives, Kind::kIgnorePattern, problems)) {
    if (std::vector<Span> matches = MatchesOf(text, {&pattern, 1}, problems); !matches.empty())
      exempt_.emplace_back(Concat("skipped by the pattern '", pattern.pattern(), "'"),
                           SpanSweep(std::move(matches)));
  }
  const std::vector<base::Regex> only =
      AllPatterns(settings.include_patterns, directives, Kind::kIncludePattern, problems);
  if (!only.empty()) included_.emplace(MatchesOf(text, only, problems));
}

std::string_view Exemptions::WhyExempt(Span span) {
  for (auto& [reason, spans] : exempt_) {
    if (spans.Meets(span)) return reason;
  }
  if (included_ && !included_->Meets(span)) return "outside the patterns of what is to be checked";
  if (!lines_of_word_.empty()) {
    const auto lines = lines_of_word_.find(NormalKey(span.In(text_)));
    if (lines != lines_of_word_.end() && lines->second.Meets(span)) return kByDirective;
  }
  return accepted_.Contains(span.In(text_)) ? "accepted by a directive in the file" : "";
}

void RemoveExempt(std::string_view text, const syntax::FileType& type,
                  std::span<const Directive> directives, const settings::Settings& settings,
                  std::vector<Report>& reports, std::vector<absl::Status>& problems) {
  if (reports.empty()) return;
  const std::size_t earlier_problems = problems.size();
  Exemptions exemptions(text, type, directives, settings, problems);
  std::size_t kept_up_to = 0;
  std::erase_if(reports, [&](const Report& report) {
    const Span span = report.span;
    if (span.begin < kept_up_to || !exemptions.WhyExempt(span).empty()) {
      return true;
    }
    kept_up_to = span.end;
    return false;
  });
  // A pattern that failed might have exempted any report, so none may be fixed automatically.
  if (problems.size() == earlier_problems) return;
  for (Report& report : reports) report.doubt = Doubt::kWord;
}

}  // namespace nearmiss::spelling
