#include "server/spelling/rules/rulebook.h"

#include <algorithm>
#include <map>
#include <mutex>

#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "core/text/words.h"
#include "dictionaries/ranking.h"
#include "server/base/ascii.h"
#include "server/base/paths/paths.h"
#include "server/spelling/sentences/mistake.h"
#include "server/spelling/verdict/certainty.h"
#include "server/spelling/verdict/choice.h"
#include "server/spelling/verdict/near_names.h"
#include "server/spelling/verdict/other_language.h"
#include "server/syntax/names/identifiers.h"

namespace nearmiss::spelling {
namespace {

bool IsEnglish(std::string_view name) {
  return base::ascii::HasAtInAnyCase(name, 0, "en") &&
         !base::ascii::IsAlpha(base::ascii::At(name, 2));
}

settings::Settings WithLocalRules(settings::Settings settings, const LocalRules& local) {
  // A directive adds to the languages, since the code around a German comment is still English. But
  // a variety of English that it names replaces the variety in the settings.
  if (std::ranges::any_of(local.languages, IsEnglish)) std::erase_if(settings.languages, IsEnglish);
  settings.languages.insert(settings.languages.end(), local.languages.begin(),
                            local.languages.end());
  if (!local.forbidden_words.empty()) {
    auto list = std::make_shared<dictionaries::WordList>("a directive in this file");
    for (const std::string& word : local.forbidden_words) list->Add({word, true});
    settings.word_lists.push_back(std::move(list));
  }
  return settings;
}

Judge MakeJudge(const settings::Settings& settings, std::vector<absl::Status>& problems) {
  std::vector<std::string> installed;
  for (const std::string& name : settings.languages) {
    const absl::Status status = dictionaries::Languages::Load({&name, 1}).status();
    status.ok() ? installed.push_back(name) : problems.push_back(status);
  }
  return Judge(dictionaries::Languages::Load(installed).value_or(dictionaries::Languages()),
               dictionaries::AcceptedWords(settings.word_lists));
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

std::string PlaceOf(const dictionaries::ListedWord& listed) {
  return base::PlaceName(listed.list->source(), listed.entry->line);
}

bool IsAcceptedByPattern(std::span<const base::Regex> patterns, std::string_view text,
                         Trace* trace) {
  const auto found =
      std::ranges::find_if(patterns, [&](const base::Regex& each) { return each.OccursIn(text); });
  if (found == patterns.end()) return false;
  NoteDecision(trace, [&] { return Concat("accepted by the pattern '", found->pattern(), "'"); });
  return true;
}

// Whether the word is the end of one that a bracket, emphasis or a menu accelerator splits:
// s[ubstitute], (r)estart, **p**rototype, Sub&stitute.
bool EndsMarkedWord(const syntax::Occurrence& occurrence, const Judge& judge) {
  constexpr std::size_t kReach = 24;
  const std::size_t reach = std::min(occurrence.span.begin, kReach);
  const std::string_view before = occurrence.line.substr(occurrence.span.begin - reach, reach);
  const std::size_t end =
      base::ascii::SkipBackWhile(before, before.size(), base::ascii::OneOf("[]()*>&"));
  const Span start{base::ascii::SkipBackWhile(before, end, base::ascii::IsAlpha), end};
  const std::string_view word = occurrence.span.In(occurrence.line);
  return end < before.size() && start.size() > 0 && base::ascii::IsLower(word.front()) &&
         word.size() <= kReach && judge.IsAlwaysCorrect(Concat(start.In(before), word));
}

// Whether the word is only part of what was written.
bool IsFragment(const syntax::Occurrence& occurrence, const Judge& judge) {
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
  if (base::ascii::At(line, begin - 1) == '\'' && base::ascii::At(line, begin + 1) == '\'')
    return true;
  // The first letter may only have looked like an escape or a format: "\temp", '%search'.
  const Span longer{begin - 1, occurrence.span.end};
  return base::ascii::IsAlpha(base::ascii::At(line, longer.begin)) &&
         base::ascii::IsOneOf(base::ascii::At(line, longer.begin - 1), "\\%") &&
         judge.IsAlwaysCorrect(longer.In(line));
}

}  // namespace

LocalRules LocalRules::From(std::span<const Directive> directives) {
  return {WordsOf(directives, Directive::Kind::kLanguage),
          WordsOf(directives, Directive::Kind::kForbidWords)};
}

Rulebook::Rulebook(const settings::Settings& settings, const LocalRules& local)
    : settings_(WithLocalRules(settings, local)), judge_(MakeJudge(settings_, problems_)) {
  IndexForbiddenEntries();
}

std::shared_ptr<const Rulebook> Rulebook::Shared(
    const std::shared_ptr<const settings::Settings>& settings, const LocalRules& local) {
  // The registry's key is the settings' address. Keeping them alive stops it from being reused.
  struct Held {
    std::shared_ptr<const settings::Settings> settings;
    Rulebook rulebook;
  };
  struct Registry {
    std::mutex mutex;
    std::map<std::pair<const settings::Settings*, LocalRules>, std::weak_ptr<const Rulebook>>
        rulebooks;
    std::size_t size_to_sweep = 64;
  };
  static Registry& registry = *new Registry();
  const std::pair key(settings.get(), local);
  std::unique_lock lock(registry.mutex);
  if (std::shared_ptr<const Rulebook> rulebook = registry.rulebooks[key].lock()) return rulebook;
  lock.unlock();  // Loading a dictionary takes a while.
  const auto held = std::make_shared<Held>(Held{settings, Rulebook(*settings, local)});
  std::shared_ptr<const Rulebook> rulebook(held, &held->rulebook);
  lock.lock();
  if (registry.rulebooks.size() >= registry.size_to_sweep) {
    std::erase_if(registry.rulebooks, [](const auto& entry) { return entry.second.expired(); });
    registry.size_to_sweep += registry.rulebooks.size();
  }
  registry.rulebooks[key] = rulebook;
  return rulebook;
}

void Rulebook::IndexForbiddenEntries() {
  for (const auto& list : settings_.word_lists) {
    for (const dictionaries::WordEntry& entry : list->entries()) {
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
  return evidence.at_worst < (settings_.level == settings::Level::kLikely
                                  ? WordClass::kLikelyTypo
                                  : WordClass::kUnknownWord);
}

bool Rulebook::HoldsForbidden(std::string_view text) const {
  WordSplitter splitter(text);
  while (const std::optional<Word> word = splitter.Next()) {
    if (FindForbidden({text, word->span})) return true;
  }
  return false;
}

std::optional<Report> Rulebook::FindForbidden(const syntax::Occurrence& occurrence,
                                              Trace* trace) const {
  const std::string_view line = occurrence.line;
  if (forbidden_.empty()) return std::nullopt;
  const auto phrases = forbidden_.find(KeyWithoutPossessive(occurrence.span.In(line)));
  if (phrases == forbidden_.end()) return std::nullopt;
  std::vector<Span> spans;
  for (const auto& [before, size] : phrases->second) {
    const Span span{occurrence.span.begin - before, occurrence.span.begin - before + size};
    if (before <= occurrence.span.begin && span.end <= line.size() &&
        syntax::IdentifierAround(line, span) == span) {
      spans.push_back(span);
    }
  }
  if (!IsAccepted(occurrence)) {
    const std::size_t begin = occurrence.span.begin;
    spans.push_back(occurrence.span);
    spans.push_back({begin, begin + WithoutPossessive(occurrence.span.In(line)).size()});
  }
  for (const Span span : spans) {
    const std::optional<dictionaries::ListedWord> listed = settings_.Find(span.In(line));
    if (!listed || !listed->entry->is_forbidden) continue;
    NoteDecision(trace, [&] { return "forbidden by " + PlaceOf(*listed); });
    Report report{span, ReportKind::kForbidden, listed->entry->corrections};
    for (std::string& correction : report.suggestions) {
      if (listed->entry->case_rule != dictionaries::CaseRule::kExact) {
        correction = dictionaries::InCaseOf(report.span.In(line), correction);
      }
    }
    return report;
  }
  return std::nullopt;
}

bool Rulebook::IsAccepted(const syntax::Occurrence& occurrence, Trace* trace) const {
  const std::string_view word = occurrence.span.In(occurrence.line);
  const std::string_view name =
      syntax::IdentifierAround(occurrence.line, occurrence.span).In(occurrence.line);
  std::optional<dictionaries::ListedWord> listed = settings_.Find(name);
  if (!listed && name.size() > word.size()) listed = settings_.Find(word);
  if (listed && !listed->entry->is_forbidden) {
    NoteDecision(trace, [&] { return "accepted by " + PlaceOf(*listed); });
    return true;
  }
  return IsAcceptedByPattern(settings_.accepted_identifier_patterns, name, trace) ||
         IsAcceptedByPattern(settings_.accepted_word_patterns, word, trace);
}

bool Rulebook::IsExcused(const syntax::Occurrence& occurrence, Trace* trace) const {
  const std::string_view text = occurrence.span.In(occurrence.line);
  if (IsAccepted(occurrence, trace)) return true;
  if (CountCodePoints(text) < settings_.min_word_length) {
    NoteDecision(trace, [&] {
      return Concat("shorter than the settings' ", settings_.min_word_length, " letters");
    });
    return true;
  }
  if (!IsFragment(occurrence, judge_)) return false;
  NoteDecision(trace, [] { return "only a part of the word that was written"; });
  return true;
}

std::optional<Report> Rulebook::FindMisspelt(const syntax::Occurrence& occurrence, bool is_sample,
                                             WordAnswers& answers, Trace* trace) const {
  const Evidence evidence = answers.Study();
  const Verdict verdict = judge_.Decide(evidence, occurrence, answers.counts(), trace);
  if (verdict.word_class == WordClass::kCorrect) return std::nullopt;
  const bool is_typo = verdict.word_class == WordClass::kLikelyTypo;
  const bool is_below_level = !is_typo && settings_.level == settings::Level::kLikely;
  if (is_below_level && trace == nullptr) return std::nullopt;
  // If the settings excuse the word, their reason replaces the judge's, which would mislead.
  Trace excuse;
  if (IsExcused(occurrence, trace != nullptr ? &excuse : nullptr)) {
    if (trace != nullptr) *trace = std::move(excuse);
    return std::nullopt;
  }
  if (!is_typo && is_sample) {
    NoteDecision(trace, [] { return "in a sample of code, where only likely typos are reported"; });
    return std::nullopt;
  }
  if (is_below_level) trace->reasons.push_back({"reported only at the level 'unknown'"});

  const bool in_name = occurrence.in_compound || occurrence.region == syntax::Region::kCode;
  Corrections corrections = answers.Correct(in_name);
  if (!in_name && is_typo && evidence.weighing && judge_.languages().HaveEnglish())
    ChooseBySentence(occurrence, corrections);
  Doubt doubt = DoubtAbout(occurrence, evidence, verdict, corrections);
  // A language that failed to load might have known the word.
  if (doubt == Doubt::kNone && (!is_typo || !problems_.empty())) doubt = Doubt::kWord;
  Report report{occurrence.span, is_typo ? ReportKind::kLikelyTypo : ReportKind::kUnknownWord,
                std::move(corrections.suggestions)};
  report.doubt = doubt;
  return report;
}

std::optional<Report> Rulebook::Assess(const syntax::Occurrence& occurrence, bool is_sample,
                                       WordAnswers& answers, Trace* trace) const {
  std::optional<Report> report = FindForbidden(occurrence, trace);
  if (report) {
    // Not clear if the correction is forbidden too: "Java" -> "Java SE" would grow in every round.
    if (report->suggestions.size() == 1 && !HoldsForbidden(report->suggestions[0]))
      report->doubt = Doubt::kNone;
  } else {
    report = FindMisspelt(occurrence, is_sample, answers, trace);
    if (!report) return std::nullopt;
  }
  report->region = occurrence.region;
  return report;
}

std::optional<Report> Rulebook::AssessSentence(const syntax::Occurrence& occurrence,
                                               const workspace::Vocabulary& counts,
                                               Trace* trace) const {
  using Kind = SentenceMistake::Kind;
  std::optional<SentenceMistake> mistake = FindSentenceMistake(occurrence);
  if (!mistake) return std::nullopt;
  const float log_odds = WeighSentenceMistake(*mistake, counts);
  if ((log_odds < kReportedSentenceOdds && !mistake->is_certain) || OtherLanguageAt(occurrence))
    return std::nullopt;
  const std::string_view text = mistake->span.In(occurrence.line);
  if (mistake->kind == Kind::kDoubled) {
    if (const std::optional<dictionaries::ListedWord> pair = settings_.Find(ListEntryFor(text))) {
      NoteDecision(trace, [&] { return "accepted by " + PlaceOf(*pair); });
      return std::nullopt;
    }
  } else if (IsAccepted(occurrence, trace)) {
    return std::nullopt;
  }
  if (CountCodePoints(text) < settings_.min_word_length) return std::nullopt;
  if (trace != nullptr) trace->reasons.push_back({ReasonFor(*mistake), log_odds, "sentence"});
  const bool is_clear = mistake->is_certain && mistake->suggestions.size() == 1;
  return Report{.span = mistake->span,
                .suggestions = std::move(mistake->suggestions),
                .region = occurrence.region,
                .doubt = is_clear                          ? Doubt::kNone
                         : mistake->kind == Kind::kDoubled ? Doubt::kCorrection
                                                           : Doubt::kWord,
                .fault = mistake->kind == Kind::kDoubled              ? Fault::kSpelling
                         : mistake->kind == Kind::kDoubledAcrossLines ? Fault::kRepeatedWord
                                                                      : Fault::kWordChoice};
}

std::optional<Report> Rulebook::AssessMention(const syntax::Occurrence& name,
                                              const workspace::Vocabulary& counts,
                                              Trace* trace) const {
  std::optional<std::string> meant =
      DeclaredNameNear(name.span.In(name.line), name.line[name.span.end] == '(', counts);
  if (!meant || IsAccepted(name, trace)) return std::nullopt;
  NoteDecision(trace,
               [&] { return Concat("no code has this name, and '", *meant, "' is defined"); });
  return Report{.span = name.span,
                .suggestions = {*std::move(meant)},
                .region = name.region,
                .doubt = Doubt::kWord,
                .fault = Fault::kUnknownName};
}

std::optional<std::size_t> Rulebook::UnsetLanguageAt(const syntax::Occurrence& occurrence) const {
  const std::optional<std::size_t> language = OtherLanguageAt(occurrence);
  return language && !IsInSetLanguage(occurrence, *language, judge_.languages()) ? language
                                                                                 : std::nullopt;
}

}  // namespace nearmiss::spelling
