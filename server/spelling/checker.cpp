#include "server/spelling/checker.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/spelling/rules/exemptions.h"
#include "server/spelling/sentences/mistake.h"
#include "server/spelling/verdict/other_language.h"
#include "server/syntax/words/word_reader.h"
#include "server/workspace/documents/text_change.h"

namespace nearmiss::spelling {
namespace {

constexpr std::size_t kFileBlockBytes = std::size_t{32} << 10;
constexpr std::uint8_t kPlacesKeptWhileCounting = 6;

// For sifting that shares no scan with a counter. It is renewed once it has seen very many words.
SuspectFinder& FinderOfThisThread() {
  struct Own {
    syntax::WordScanner scanner;
    SuspectFinder finder{scanner};
  };
  constexpr std::size_t kMostWords = 100'000;
  thread_local std::unique_ptr<Own> own;
  if (!own || own->scanner.word_count() > kMostWords) own = std::make_unique<Own>();
  return own->finder;
}

// `lines` are the block's, and part of `text`.
void SiftBlock(std::string_view text, std::string_view lines, const syntax::FileType& type,
               const syntax::LexState& entry, WordMemo& memo, const SiftOptions& options,
               SiftedBlock& block) {
  SuspectFinder& finder = options.finder != nullptr ? *options.finder : FinderOfThisThread();
  const syntax::ScannedText scanned = finder.scanner().Scan(lines);
  if (options.counter != nullptr) options.counter->Add(scanned);
  const auto look = [&](std::string_view word) { return memo.FindOrAddDoubtful(word); };
  const auto look_at_hint = [&](syntax::Occurrence place, Hint::Kind kind) -> DoubtfulWord* {
    place.text = text;
    // With the mark that follows it.
    if (kind == Hint::Kind::kMention)
      return look(place.line.substr(place.span.begin, place.span.size() + 1));
    const bool may_be_wrong =
        memo.rulebook().reads_sentences() && MayBeSentenceMistake(place, kind == Hint::Kind::kPair);
    return may_be_wrong ? look(std::string(place.span.In(place.line)) + DoubtfulWord::kInSentence)
                        : nullptr;
  };
  block.entry.reset();  // In case memory runs out.
  block.reports.reset();
  block.exit = entry;
  block.findings =
      finder.Find(scanned, type, block.exit,
                  {memo.id(), look, look_at_hint, memo.rulebook().settings().scope,
                   options.counter != nullptr ? kPlacesKeptWhileCounting : std::uint8_t{0}});
  block.entry = entry;
}

// For a block of which only the first places of each word were kept.
void FindAllPlaces(std::string_view lines, const syntax::FileType& type, WordMemo& memo,
                   SiftedBlock& block) {
  SuspectFinder& finder = FinderOfThisThread();
  const auto look = [&](std::string_view word) { return memo.FindOrAddDoubtful(word); };
  const auto ignore_hint = [](const syntax::Occurrence&, Hint::Kind) -> DoubtfulWord* {
    return nullptr;
  };
  syntax::LexState state = *block.entry;
  std::vector<Suspect> all = finder
                                 .Find(finder.scanner().Scan(lines), type, state,
                                       {memo.id(), look, ignore_hint,
                                        memo.rulebook().settings().scope, 0, /*wants_hints=*/false})
                                 .suspects;
  std::ranges::copy_if(block.findings.suspects, std::back_inserter(all),
                       [](const Suspect& each) { return each.kind != Suspect::Kind::kWord; });
  block.findings.suspects = std::move(all);
}

bool SiftBlocks(std::string_view text, const syntax::FileType& type, SiftedText& sifted,
                const SiftOptions& options) {
  syntax::LexState state;
  std::size_t offset = 0;
  for (SiftedBlock& block : sifted.blocks) {
    if (block.entry != state) {
      if (options.stop.stop_requested()) return false;
      SiftBlock(text, text.substr(offset, block.size), type, state, *sifted.memo, options, block);
    }
    state = block.exit;
    offset += block.size;
  }
  return true;
}

Span Shifted(Span span, std::size_t offset) { return {span.begin + offset, span.end + offset}; }

std::vector<Directive> DirectivesOf(const SiftedText& sifted) {
  std::vector<Directive> directives;
  std::size_t offset = 0;
  for (const SiftedBlock& block : sifted.blocks) {
    for (const Directive& directive : block.findings.directives)
      directives.push_back({directive.kind, Shifted(directive.span, offset), directive.argument});
    offset += block.size;
  }
  return directives;
}

bool NeedsItsLine(const Suspect& suspect, WordMemo& memo) { return !memo.IsQuiet(*suspect.word); }

// Gives the rulebook the memo's answers about one word.
class RememberedAnswers final : public WordAnswers {
 public:
  RememberedAnswers(WordMemo& memo, DoubtfulWord& word)
      : memo_(memo), word_(word), counts_(memo.vocabulary(), read_) {}

  Evidence Study() override { return memo_.Study(word_); }
  Corrections Correct(bool in_name) override { return memo_.Correct(word_, in_name); }
  const workspace::Vocabulary& counts() override { return counts_; }

  void NoteCountsRead() {
    if (!read_.keys.empty()) memo_.NoteRead(word_, read_);
  }

 private:
  WordMemo& memo_;
  DoubtfulWord& word_;
  CountsRead read_;
  const CountRecorder counts_;
};

std::optional<Report> AssessSuspect(const Suspect& suspect, const syntax::Occurrence& occurrence,
                                    const Rulebook& rulebook, WordAnswers& answers,
                                    Trace* trace = nullptr) {
  switch (suspect.kind) {
    case Suspect::Kind::kSentence:
      return rulebook.AssessSentence(occurrence, answers.counts(), trace);
    case Suspect::Kind::kMention:
      return rulebook.AssessMention(occurrence, answers.counts(), trace);
    case Suspect::Kind::kWord:
      break;
  }
  return rulebook.Assess(occurrence, suspect.is_sample, answers, trace);
}

// A forbidden word is forbidden in any language.
std::optional<std::size_t> UnsetLanguageOf(const Report& report,
                                           const syntax::Occurrence& occurrence,
                                           const Rulebook& rulebook) {
  return report.kind == ReportKind::kForbidden ? std::nullopt
                                               : rulebook.UnsetLanguageAt(occurrence);
}

// Sorts them. Of two that overlap, a forbidden word stays, or else the longer.
void RemoveOverlaps(std::vector<Report>& reports) {
  std::ranges::stable_sort(reports, {}, [](const Report& each) { return each.span.begin; });
  const auto rank = [](const Report& each) {
    return std::pair(each.kind == ReportKind::kForbidden, each.span.size());
  };
  std::size_t kept = 0;
  for (Report& report : reports) {
    const bool overlaps = kept > 0 && report.span.begin < reports[kept - 1].span.end;
    if (overlaps && rank(report) <= rank(reports[kept - 1])) continue;
    std::swap(reports[overlaps ? kept - 1 : kept++], report);
  }
  reports.resize(kept);
}

// False if stopped. `lines` are the block's, and part of `text`.
bool AssessBlock(std::string_view text, std::string_view lines, const syntax::FileType& type,
                 WordMemo& memo, const std::stop_token& stop, SiftedBlock& block) {
  const auto lacks_places = [&](const Suspect& each) {
    return each.is_last_kept && NeedsItsLine(each, memo);
  };
  if (std::ranges::any_of(block.findings.suspects, lacks_places))
    FindAllPlaces(lines, type, memo, block);

  std::vector<Report> reports;
  block.other_languages = 0;
  Span line;
  for (const Suspect& suspect : block.findings.suspects) {
    if (stop.stop_requested()) return false;
    if (!NeedsItsLine(suspect, memo)) continue;
    if (suspect.begin < line.begin || suspect.begin >= line.end)
      line = LineAround(lines, suspect.begin);
    const syntax::Occurrence occurrence{
        line.In(lines),
        {suspect.begin - line.begin, suspect.span().end - line.begin},
        suspect.region,
        suspect.in_compound,
        text};
    RememberedAnswers answers(memo, *suspect.word);
    std::optional<Report> report = AssessSuspect(suspect, occurrence, memo.rulebook(), answers);
    answers.NoteCountsRead();
    if (!report) continue;
    if (const auto language = UnsetLanguageOf(*report, occurrence, memo.rulebook())) {
      block.other_languages |= 1U << *language;
      continue;
    }
    report->span = Shifted(report->span, line.begin);
    reports.push_back(*std::move(report));
  }
  RemoveOverlaps(reports);
  block.reports = std::move(reports);
  return true;
}

// Asks the judge again, on the same counts, and keeps its reasons.
class TracedAnswers final : public WordAnswers {
 public:
  TracedAnswers(const WordMemo& memo, std::string_view word, Trace& trace)
      : judge_(memo.rulebook().judge()),
        counts_(memo.vocabulary(), read_),
        word_(word),
        trace_(trace) {}

  Evidence Study() override { return judge_.Study(word_, counts_, &trace_); }
  Corrections Correct(bool in_name) override { return judge_.Correct(word_, in_name, counts_); }
  const workspace::Vocabulary& counts() override { return counts_; }

 private:
  const Judge& judge_;
  CountsRead read_;
  const CountRecorder counts_;
  std::string_view word_;
  Trace& trace_;
};

Explanation ExplainSuspect(const Suspect& suspect, const syntax::Occurrence& occurrence,
                           const WordMemo& memo) {
  Trace trace;
  TracedAnswers answers(memo, occurrence.span.In(occurrence.line), trace);
  std::optional<Report> report =
      AssessSuspect(suspect, occurrence, memo.rulebook(), answers, &trace);
  if (const auto language =
          report ? UnsetLanguageOf(*report, occurrence, memo.rulebook()) : std::nullopt)
    return {{},
            {{Concat("in a passage that seems to be ", NameOfLanguage(*language),
                     ", which is not a language that is set")}}};
  return {std::move(report), std::move(trace.reasons)};
}

// Reads the line, which is part of `text`, as sifting did. `word_end` counts from its start.
Explanation ExplainInLine(std::string_view text, std::string_view line,
                          const syntax::FileType& type, const syntax::LexState& state,
                          const WordMemo& memo, std::size_t word_end) {
  const auto passes = [](std::string reason) {
    return Explanation{{}, {{std::move(reason)}}, /*is_skipped=*/true};
  };
  syntax::WordReader reader(type, state);
  for (const syntax::Piece& piece : reader.ReadLine(line)) {
    if (word_end <= piece.span.begin || word_end > piece.span.end) continue;
    if (!IsInScope(piece.region, memo.rulebook().settings().scope))
      return passes("outside the scope that the settings give");
    std::optional<syntax::Occurrence> found;
    reader.ForEachWord(piece, [&](const syntax::Occurrence& word) {
      if (word.span.end == word_end) found = word;
    });
    if (!found) return passes("part of an address, a number, an escape or encoded data");
    found->text = text;
    return ExplainSuspect({.is_sample = piece.is_sample}, *found, memo);
  }
  return passes("part of the markup, or of a word that is hyphenated across two lines");
}

}  // namespace

std::shared_ptr<WordMemo> Checker::MemoFor(const LocalRules& local) const {
  constexpr std::size_t kMostKept = 16;
  const std::lock_guard lock(mutex_);
  if (const auto found = memos_.find(local); found != memos_.end()) return found->second;
  auto memo = std::make_shared<WordMemo>(Rulebook::Shared(settings_, local), vocabulary_);
  if (memos_.size() < kMostKept) memos_.emplace(local, memo);
  return memo;
}

CheckResult Checker::Check(std::string_view text, const syntax::FileType& type,
                           const std::stop_token& stop) const {
  SiftedText sifted;
  if (!Sift(text, type, sifted, {.stop = stop}))
    return {.reports = {}, .problems = {}, .is_cancelled = true};
  return Assess(text, type, sifted, stop);
}

bool Checker::Sift(std::string_view text, const syntax::FileType& type, SiftedText& sifted,
                   const SiftOptions& options) const {
  if (!sifted.memo) sifted.memo = MemoFor(sifted.local_rules);
  if (sifted.blocks.empty())
    sifted.blocks = workspace::CutIntoBlocks<SiftedBlock>(text, kFileBlockBytes);
  if (!SiftBlocks(text, type, sifted, options)) return false;
  LocalRules local = LocalRules::From(DirectivesOf(sifted));
  if (local == sifted.local_rules) return true;

  // The text names languages or forbidden words of its own.
  for (SiftedBlock& block : sifted.blocks) block = {block.size};
  sifted.memo = MemoFor(local);
  sifted.local_rules = std::move(local);
  return SiftBlocks(text, type, sifted, {.finder = options.finder, .stop = options.stop});
}

bool Checker::MayHaveResult(const SiftedText& sifted) {
  const auto needs_its_line = [&](const Suspect& each) { return NeedsItsLine(each, *sifted.memo); };
  return !sifted.memo->rulebook().problems().empty() ||
         std::ranges::any_of(sifted.blocks, [&](const SiftedBlock& block) {
           return std::ranges::any_of(block.findings.suspects, needs_its_line);
         });
}

CheckResult Checker::Assess(std::string_view text, const syntax::FileType& type, SiftedText& sifted,
                            const std::stop_token& stop) {
  const Rulebook& rulebook = sifted.memo->rulebook();
  CheckResult result;
  std::size_t offset = 0;
  std::size_t count = 0;
  for (SiftedBlock& block : sifted.blocks) {
    if (!block.reports &&
        !AssessBlock(text, text.substr(offset, block.size), type, *sifted.memo, stop, block))
      return {.reports = {}, .problems = {}, .is_cancelled = true};
    offset += block.size;
    count += block.reports->size();
    result.other_languages |= block.other_languages;
  }
  result.reports.reserve(count);
  offset = 0;
  for (const SiftedBlock& block : sifted.blocks) {
    for (const Report& report : *block.reports)
      result.reports.emplace_back(report).span = Shifted(report.span, offset);
    offset += block.size;
  }
  result.problems.assign(rulebook.problems().begin(), rulebook.problems().end());
  RemoveExempt(text, type, DirectivesOf(sifted), rulebook.settings(), result.reports,
               result.problems);
  return result;
}

Explanation Checker::Explain(std::string_view text, const syntax::FileType& type,
                             const SiftedText& sifted, std::size_t word_end) {
  const Span line = LineAround(text, word_end - 1);
  std::size_t offset = 0;
  auto block = sifted.blocks.begin();
  for (; offset + block->size <= line.begin; ++block) offset += block->size;
  syntax::LexState state = *block->entry;
  std::vector<syntax::Piece> pieces;
  const std::string_view before = Span{offset, line.begin}.In(text);
  ForEachLine(before, [&](Span each) { syntax::LexLine(type, each.In(before), state, pieces); });

  Explanation explanation =
      ExplainInLine(text, line.In(text), type, state, *sifted.memo, word_end - line.begin);
  for (const Suspect& suspect : block->findings.suspects) {
    const Span span = Shifted(suspect.span(), offset);
    if (suspect.kind == Suspect::Kind::kWord || word_end <= span.begin || word_end > span.end)
      continue;
    Explanation in_place = ExplainSuspect(suspect,
                                          {line.In(text),
                                           {span.begin - line.begin, span.end - line.begin},
                                           suspect.region,
                                           false,
                                           text},
                                          *sifted.memo);
    if (!in_place.reasons.empty()) explanation = std::move(in_place);
  }
  std::optional<Report>& report = explanation.report;
  if (!report) return explanation;
  report->span = Shifted(report->span, line.begin);
  const std::vector<Directive> directives = DirectivesOf(sifted);
  std::vector<absl::Status> problems;
  Exemptions exemptions(text, type, directives, sifted.memo->rulebook().settings(), problems);
  if (const std::string_view why = exemptions.WhyExempt(report->span); !why.empty())
    return {{}, {{std::string(why)}}};
  return explanation;
}

}  // namespace nearmiss::spelling
