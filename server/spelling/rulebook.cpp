#include "server/spelling/rulebook.h"

#include <algorithm>

#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "core/text/words.h"
#include "dictionaries/ranking.h"
#include "server/spelling/lexing/ascii.h"
#include "server/spelling/risk.h"

namespace nearmiss {
namespace {

bool IsEnglish(std::string_view name) {
  return ascii::HasAtInAnyCase(name, 0, "en") && !ascii::IsAlpha(ascii::At(name, 2));
}

Settings WithLocalRules(Settings settings, const LocalRules& local) {
  // The code around a German comment is still English, but a text has one kind of English.
  if (std::ranges::any_of(local.languages, IsEnglish)) std::erase_if(settings.languages, IsEnglish);
  settings.languages.insert(settings.languages.end(), local.languages.begin(),
                            local.languages.end());
  if (!local.forbidden_words.empty()) {
    auto list = std::make_shared<WordList>("a directive in this file");
    for (const std::string& word : local.forbidden_words) list->Add({word, true});
    settings.word_lists.push_back(std::move(list));
  }
  return settings;
}

Judge MakeJudge(const Settings& settings, std::vector<absl::Status>& problems) {
  std::vector<std::string> installed;
  for (const std::string& name : settings.languages) {
    const absl::Status status = Languages::Load({&name, 1}).status();
    status.ok() ? installed.push_back(name) : problems.push_back(status);
  }
  // The judge takes any case, so the entries that mind it are left to Settings::Find.
  std::vector<std::string> accepted;
  for (const auto& list : settings.word_lists) {
    for (const WordEntry& entry : list->entries()) {
      if (!entry.is_forbidden && entry.case_rule == CaseRule::kAny) accepted.push_back(entry.word);
    }
  }
  return Judge(Languages::Load(installed).value_or(Languages()), AcceptedWords(accepted));
}

std::string_view WithoutPossessive(std::string_view word) {
  for (const std::string_view ending : {"'s", "’s"}) {
    if (word.ends_with(ending)) word.remove_suffix(ending.size());
  }
  return word;
}

std::string KeyWithoutPossessive(std::string_view word) {
  return NormalKey(WithoutPossessive(word));
}

bool OccursInAny(std::span<const Regex> patterns, std::string_view text) {
  return std::ranges::any_of(patterns,
                             [&](const Regex& pattern) { return pattern.OccursIn(text); });
}

// Whether the letters before a bracket, an emphasis or a menu's mark complete the word:
// s[ubstitute], (r)estart, **p**rototype, Sub&stitute.
bool EndsMarkedWord(const Occurrence& occurrence, const Judge& judge) {
  constexpr std::size_t kReach = 24;
  const std::size_t reach = std::min(occurrence.span.begin, kReach);
  const std::string_view before = occurrence.line.substr(occurrence.span.begin - reach, reach);
  const std::size_t end = ascii::SkipBackWhile(before, before.size(), ascii::OneOf("[]()*>&"));
  const Span start{ascii::SkipBackWhile(before, end, ascii::IsAlpha), end};
  const std::string_view word = occurrence.span.In(occurrence.line);
  return end < before.size() && start.size() > 0 && ascii::IsLower(word.front()) &&
         word.size() <= kReach && judge.IsAlwaysCorrect(Concat(start.In(before), word));
}

// Whether the word is only part of what was written.
bool IsFragment(const Occurrence& occurrence, const Judge& judge) {
  const std::string_view line = occurrence.line;
  // An invalid byte may have been a letter.
  if (Span around = occurrence.span;
      (around.begin > 0 && DecodePrevious(line, around.begin) == kReplacementCharacter) ||
      (around.end < line.size() && DecodeNext(line, around.end) == kReplacementCharacter)) {
    return true;
  }
  if (EndsMarkedWord(occurrence, judge)) return true;
  // A quoted first letter: 'R'estart.
  const std::size_t begin = occurrence.span.begin;
  if (ascii::At(line, begin - 1) == '\'' && ascii::At(line, begin + 1) == '\'') return true;
  // The first letter may only have looked like an escape or a format: "\temp", '%search'.
  const Span longer{begin - 1, occurrence.span.end};
  return ascii::IsAlpha(ascii::At(line, longer.begin)) &&
         ascii::IsOneOf(ascii::At(line, longer.begin - 1), "\\%") &&
         judge.IsAlwaysCorrect(longer.In(line));
}

}  // namespace

LocalRules LocalRules::From(std::span<const Directive> directives) {
  return {WordsOf(directives, Directive::Kind::kLanguage),
          WordsOf(directives, Directive::Kind::kForbidWords)};
}

Rulebook::Rulebook(const Settings& settings, const LocalRules& local)
    : settings_(WithLocalRules(settings, local)), judge_(MakeJudge(settings_, problems_)) {
  IndexForbiddenEntries();
}

void Rulebook::IndexForbiddenEntries() {
  for (const auto& list : settings_.word_lists) {
    for (const WordEntry& entry : list->entries()) {
      const std::optional<Word> first =
          entry.is_forbidden ? WordSplitter(entry.word).Next() : std::nullopt;
      if (!first) continue;
      std::vector<Phrase>& phrases = forbidden_[KeyWithoutPossessive(first->span.In(entry.word))];
      if (first->span.size() < entry.word.size()) {
        phrases.push_back({first->span.begin, entry.word.size()});
      }
    }
  }
}

bool Rulebook::MayBeForbidden(std::string_view word) const {
  return !forbidden_.empty() && forbidden_.contains(KeyWithoutPossessive(word));
}

bool Rulebook::IsQuiet(const Evidence& evidence) const {
  return evidence.at_worst <
         (settings_.level == Level::kLikely ? Standing::kLikelyTypo : Standing::kUnknownWord);
}

bool Rulebook::HoldsForbidden(std::string_view text) const {
  WordSplitter splitter(text);
  while (const std::optional<Word> word = splitter.Next()) {
    if (FindForbidden({text, word->span})) return true;
  }
  return false;
}

std::optional<Report> Rulebook::FindForbidden(const Occurrence& occurrence) const {
  const std::string_view line = occurrence.line;
  if (forbidden_.empty()) return std::nullopt;
  const auto phrases = forbidden_.find(KeyWithoutPossessive(occurrence.span.In(line)));
  if (phrases == forbidden_.end()) return std::nullopt;
  std::vector<Span> spans;
  for (const auto& [before, size] : phrases->second) {
    const Span span{occurrence.span.begin - before, occurrence.span.begin - before + size};
    if (before <= occurrence.span.begin && span.end <= line.size() &&
        NameAround(line, span) == span) {
      spans.push_back(span);
    }
  }
  if (!IsAccepted(occurrence)) {
    const std::size_t begin = occurrence.span.begin;
    spans.push_back(occurrence.span);
    spans.push_back({begin, begin + WithoutPossessive(occurrence.span.In(line)).size()});
  }
  for (const Span span : spans) {
    const std::optional<ListedWord> listed = settings_.Find(span.In(line));
    if (!listed || !listed->entry->is_forbidden) continue;
    Report report{span, ReportKind::kForbidden, listed->entry->corrections};
    for (std::string& correction : report.suggestions) {
      if (listed->entry->case_rule != CaseRule::kExact) {
        correction = InCaseOf(report.span.In(line), correction);
      }
    }
    return report;
  }
  return std::nullopt;
}

bool Rulebook::IsAccepted(const Occurrence& occurrence) const {
  const std::string_view word = occurrence.span.In(occurrence.line);
  const std::string_view name = NameAround(occurrence.line, occurrence.span).In(occurrence.line);
  std::optional<ListedWord> listed = settings_.Find(name);
  if (!listed && name.size() > word.size()) listed = settings_.Find(word);
  return (listed && !listed->entry->is_forbidden) ||
         OccursInAny(settings_.accepted_identifier_patterns, name) ||
         OccursInAny(settings_.accepted_word_patterns, word);
}

std::optional<Report> Rulebook::FindMisspelt(const Occurrence& occurrence, bool is_sample,
                                             JudgeMemo& memo) const {
  const Evidence evidence = memo.Study(occurrence.span.In(occurrence.line));
  if (IsQuiet(evidence) && !IsDoubled(occurrence)) return std::nullopt;
  const Verdict verdict = judge_.Decide(evidence, occurrence);
  const bool is_typo = verdict.standing == Standing::kLikelyTypo;
  // Samples of code are full of other projects' names.
  const bool shows_unknown = settings_.level == Level::kUnknown && !is_sample;
  if (!is_typo && (verdict.standing != Standing::kUnknownWord || !shows_unknown))
    return std::nullopt;

  const std::string_view text = verdict.span.In(occurrence.line);
  const bool is_doubled = verdict.span != occurrence.span;
  if (IsFragment(occurrence, judge_) || CountCodePoints(text) < settings_.min_word_length ||
      (is_doubled ? settings_.Find(ListEntryFor(text)).has_value() : IsAccepted(occurrence))) {
    return std::nullopt;
  }
  Corrections corrections =
      memo.Correct(text, occurrence.in_compound || occurrence.region == Region::kCode);
  Report report{verdict.span, is_typo ? ReportKind::kLikelyTypo : ReportKind::kUnknownWord,
                std::move(corrections.suggestions)};
  // One name is no slip for another. And where a language is missing, the word may be one of its.
  const bool may_be_other_name = corrections.is_proper_name && IsPlacedLikeProperName(occurrence);
  report.is_clear =
      is_typo && verdict.is_sure && corrections.is_clear && !may_be_other_name && problems_.empty();
  return report;
}

std::optional<Report> Rulebook::Assess(std::string_view text, const Suspect& suspect,
                                       const FileType& type, JudgeMemo& memo) const {
  Occurrence occurrence = suspect.In(text);
  std::optional<Report> report = FindForbidden(occurrence);
  if (report) {
    // "Java" for "Java SE" would grow with every round of fixes.
    report->is_clear = report->suggestions.size() == 1 && !HoldsForbidden(report->suggestions[0]);
  } else {
    report = FindMisspelt(occurrence, suspect.is_sample, memo);
    if (!report) return std::nullopt;
  }
  occurrence.span = report->span;
  report->region = suspect.region;
  report->risk = RiskOf(occurrence, type);
  report->span = {suspect.line_begin + report->span.begin, suspect.line_begin + report->span.end};
  return report;
}

std::vector<std::string> Rulebook::Explain(std::string_view text, const Report& report,
                                           const Vocabulary& vocabulary) const {
  if (report.kind == ReportKind::kForbidden) {
    const std::optional<ListedWord> listed = settings_.Find(report.span.In(text));
    return {listed ? Concat("forbidden by ", listed->list->source()) : "forbidden"};
  }
  const Span line = LineAround(text, report.span.begin);
  // Of a doubled word, the second is the one that was judged.
  const std::size_t word_begin = report.span.In(text).find_last_of(" \t") + 1 + report.span.begin;
  const Span word{word_begin, report.span.end};
  const Occurrence occurrence{line.In(text),
                              {word.begin - line.begin, word.end - line.begin},
                              report.region,
                              NameAround(text, word) != word};
  std::vector<std::string> reasons;
  for (Signal& signal : judge_.Explain(occurrence, vocabulary)) {
    reasons.push_back(std::move(signal.detail));
  }
  return reasons;
}

}  // namespace nearmiss
