#include "server/spelling/checker.h"

#include <algorithm>
#include <utility>

#include "core/text/lines.h"
#include "server/spelling/rules/exemptions.h"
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

void SiftBlock(std::string_view text, const syntax::FileType& type, const syntax::LexState& entry,
               WordMemo& memo, const SiftOptions& options, SiftedBlock& block) {
  SuspectFinder& finder = options.finder != nullptr ? *options.finder : FinderOfThisThread();
  const syntax::ScannedText scanned = finder.scanner().Scan(text);
  if (options.counter != nullptr) options.counter->Add(scanned);
  const auto look = [&](std::string_view word) { return memo.FindOrAddDoubtful(word); };
  const auto is_doubled = [&](const syntax::Occurrence& word) {
    return memo.rulebook().judge().IsDoubled(word);
  };
  block.entry.reset();  // In case memory runs out.
  block.reports.reset();
  block.exit = entry;
  block.findings =
      finder.Find(scanned, type, block.exit,
                  {memo.id(), look, is_doubled, memo.rulebook().settings().scope,
                   options.counter != nullptr ? kPlacesKeptWhileCounting : std::uint8_t{0}});
  block.entry = entry;
}

bool SiftBlocks(std::string_view text, const syntax::FileType& type, SiftedText& sifted,
                const SiftOptions& options) {
  syntax::LexState state;
  for (SiftedBlock& block : sifted.blocks) {
    if (block.entry != state) {
      if (options.stop.stop_requested()) return false;
      SiftBlock(text.substr(0, block.size), type, state, *sifted.memo, options, block);
    }
    state = block.exit;
    text.remove_prefix(block.size);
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

bool NeedsItsLine(const Suspect& suspect, WordMemo& memo) {
  return (suspect.word != nullptr && !memo.IsQuiet(*suspect.word)) || suspect.is_doubled;
}

// Gives the rulebook the memo's answers about one word.
class RememberedAnswers final : public WordAnswers {
 public:
  RememberedAnswers(WordMemo& memo, DoubtfulWord* word) : memo_(memo), word_(word) {}

  Evidence Study() override { return word_ == nullptr ? Evidence{} : memo_.Study(*word_); }
  Corrections Correct(bool in_name) override { return memo_.Correct(*word_, in_name); }

 private:
  WordMemo& memo_;
  DoubtfulWord* word_;
};

// False if stopped.
bool AssessBlock(std::string_view text, const syntax::FileType& type, WordMemo& memo,
                 const std::stop_token& stop, SiftedBlock& block) {
  const auto lacks_places = [&](const Suspect& each) {
    return each.is_last_kept && NeedsItsLine(each, memo);
  };
  if (std::ranges::any_of(block.findings.suspects, lacks_places))
    SiftBlock(text, type, syntax::LexState(*block.entry), memo, {}, block);

  std::vector<Report> reports;
  Span line;
  for (const Suspect& suspect : block.findings.suspects) {
    if (stop.stop_requested()) return false;
    if (!NeedsItsLine(suspect, memo)) continue;
    if (suspect.begin >= line.end) line = LineAround(text, suspect.begin);
    const syntax::Occurrence occurrence{
        line.In(text),
        {suspect.begin - line.begin, suspect.span().end - line.begin},
        suspect.region,
        suspect.in_compound};
    RememberedAnswers answers(memo, suspect.word);
    if (std::optional<Report> report =
            memo.rulebook().Assess(occurrence, suspect.is_sample, answers)) {
      report->span = Shifted(report->span, line.begin);
      reports.push_back(*std::move(report));
    }
  }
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

 private:
  const Judge& judge_;
  CountsRead read_;
  const CountRecorder counts_;
  std::string_view word_;
  Trace& trace_;
};

// Reads the line as sifting did. `word_end` counts from its start.
Explanation ExplainInLine(std::string_view line, const syntax::FileType& type,
                          const syntax::LexState& state, const WordMemo& memo,
                          std::size_t word_end) {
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
    Trace trace;
    TracedAnswers answers(memo, found->span.In(line), trace);
    std::optional<Report> report = memo.rulebook().Assess(*found, piece.is_sample, answers, &trace);
    return {std::move(report), std::move(trace.reasons)};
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
  if (!Sift(text, type, sifted, {.stop = stop})) return {{}, {}, /*is_cancelled=*/true};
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
        !AssessBlock(text.substr(offset, block.size), type, *sifted.memo, stop, block))
      return {{}, {}, /*is_cancelled=*/true};
    offset += block.size;
    count += block.reports->size();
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
      ExplainInLine(line.In(text), type, state, *sifted.memo, word_end - line.begin);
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
