// Finds the typos in a text. Files and open documents take the same steps, all in Checker:
//
// 1. Sift. A SuspectFinder lexes the text block by block, and keeps the places of words that no
//    dictionary passes, of words that go badly with their neighbours (`sentences`), and of names
//    that are mentioned. This needs no word counts, so it can share the pass that counts them.
// 2. Study. The Judge (`verdict`) weighs each such word against the dictionaries and the counts. A
//    WordMemo (`memo`) keeps the answer, so that this happens once for each distinct word.
// 3. Assess. The Rulebook (`rules`) decides at each place, by the line and the user's settings.
// 4. Exempt. Reports that a directive or a pattern covers are dropped.
//
// A CheckedDocument keeps the blocks between edits, and repeats the steps for those that changed.
// `fixes` has the edits to one text, and `places` what
// they would touch. Everything here speaks in byte spans, and opens no file.
#pragma once
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "server/settings/settings.h"
#include "server/spelling/memo/word_memo.h"
#include "server/spelling/report.h"
#include "server/spelling/suspects.h"
#include "server/syntax/types/file_type.h"
#include "server/workspace/counts/vocabulary.h"
#include "server/workspace/counts/word_counter.h"

namespace nearmiss::spelling {

struct CheckResult {
  std::vector<Report> reports;  // In the order of the text. Their spans do not overlap.
  // What could not be honoured, such as a language that is not installed. The rest was checked.
  std::vector<absl::Status> problems;
  // One bit for each language, as NameOfLanguage numbers them, in whose passages words were passed.
  std::uint32_t other_languages = 0;
  bool is_cancelled = false;  // If so, the reports are incomplete.
};

// Whole lines, and what is known about them. Offsets count from their start, so only an edit within
// syntax::kOccurrenceReach of them touches them.
struct SiftedBlock {
  std::size_t size = 0;
  std::optional<syntax::LexState> entry =
      {};  // From which `findings` were read; none if they are yet to be.
  syntax::LexState exit = {};
  Findings findings = {};
  std::optional<std::vector<Report>> reports = {};  // Before exemptions.
  std::uint32_t other_languages = 0;                // Found with the reports.
};

// The state of a check between its steps. It holds none of the text.
struct SiftedText {
  std::vector<SiftedBlock> blocks;  // Sift cuts the text if there are none.
  LocalRules local_rules;
  std::shared_ptr<WordMemo> memo;  // For those rules. The suspects point into it.
};

// Why one word of a text is reported or not.
struct Explanation {
  // As it would be at the level `unknown`, whatever the settings' level is.
  std::optional<Report> report;
  std::vector<Reason> reasons;  // The one that decided comes first.
  bool is_skipped = false;      // The word is not looked at in this place.
};

struct SiftOptions {
  // If given, the text's words are counted in the same pass, by `finder`, which must have the
  // counter's scanner. Only the first few places of each word are then kept, to save memory.
  workspace::WordCounter* counter = nullptr;
  SuspectFinder* finder = nullptr;
  std::stop_token stop = {};
};

// Checks texts against one set of settings and counts. Threads may share it. It remembers what it
// works out about each word, so keep it for as long as the counts stay the same. Each `text` is
// decoded, as DecodeText leaves it. All steps take time linear in its size.
class Checker {
 public:
  // `vocabulary` must outlive the checker, and should count the texts that are checked. Sift does
  // not read it.
  Checker(std::shared_ptr<const settings::Settings> settings,
          const workspace::Vocabulary& vocabulary)
      : settings_(std::move(settings)), vocabulary_(vocabulary) {}

  // All the steps.
  [[nodiscard]] CheckResult Check(std::string_view text, const syntax::FileType& type,
                                  const std::stop_token& stop = {}) const;

  // Step 1, for the blocks that are new or are entered in another state than before. False if it
  // was stopped; the next call goes on.
  bool Sift(std::string_view text, const syntax::FileType& type, SiftedText& sifted,
            const SiftOptions& options = {}) const;

  // Step 2. False if the result will surely be empty, so that the text is not needed again.
  static bool MayHaveResult(const SiftedText& sifted);

  // Steps 2 to 4, for the blocks that have no reports yet.
  static CheckResult Assess(std::string_view text, const syntax::FileType& type, SiftedText& sifted,
                            const std::stop_token& stop = {});

  // Takes the same steps for the word that ends at `word_end`, and notes each decision.
  static Explanation Explain(std::string_view text, const syntax::FileType& type,
                             const SiftedText& sifted, std::size_t word_end);

  // The memo shared by all texts whose directives give these rules.
  [[nodiscard]] std::shared_ptr<WordMemo> MemoFor(const LocalRules& local = {}) const;

 private:
  const std::shared_ptr<const settings::Settings> settings_;
  const workspace::Vocabulary& vocabulary_;
  mutable std::mutex mutex_;
  mutable std::map<LocalRules, std::shared_ptr<WordMemo>> memos_;
};

}  // namespace nearmiss::spelling
