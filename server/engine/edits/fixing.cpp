#include "server/engine/edits/fixing.h"

#include <set>
#include <utility>

#include "core/text/strings.h"
#include "server/base/files/atomic_file.h"
#include "server/base/paths/paths.h"
#include "server/settings/words/word_file.h"

namespace nearmiss::engine {
namespace {

// Limited, because the corrections of two forbidden phrases may produce each other for ever.
constexpr int kMostRounds = 7;

// A rename may change a file that has no report.
FileCheck::Visit FilesToVisit(const FixOptions& options) {
  return options.fixes_identifiers ? FileCheck::Visit::kAllFiles
                                   : FileCheck::Visit::kFilesWithReports;
}

class Fixer {
 public:
  using OnFile = absl::FunctionRef<void(const CheckedFile&, WhyLeft)>;

  Fixer(FileCheck& check, const FixOptions& options, OnFile on_file)
      : check_(check), options_(options), on_file_(on_file) {}

  FixSummary Run(absl::FunctionRef<void()> on_round) {
    for (int number = 1;; ++number) {
      Round round{FixPlan(check_, options_, why_no_renames_), number <= kMostRounds};
      on_round();
      const std::size_t earlier_count = summary_.fix_count;
      check_.ForEachFile(
          [&](const CheckedFile& file) {
            Visit(file, round);
            return true;
          },
          FilesToVisit(options_));
      if (round.renaming.empty() && round.renaming_status.ok() &&
          summary_.fix_count == earlier_count) {
        summary_.refusals.insert(summary_.refusals.end(), round.refusals.begin(),
                                 round.refusals.end());
        summary_.file_count = fixed_files_.size();
        return std::move(summary_);
      }
      WriteRenames(round);
    }
  }

 private:
  struct Round {
    const FixPlan plan;
    const bool may_write;
    std::vector<absl::Status> refusals = {};
    // Files with renames are written together at the end of the round, all or none.
    std::vector<Rewrite> renaming = {};
    std::set<std::string> renaming_paths = {};  // Real ones, as links lead to a file twice.
    std::size_t renaming_fix_count = 0;
    absl::Status renaming_status = {};
  };

  void Visit(const CheckedFile& file, Round& round) {
    on_file_(file, [&](const spelling::Report& report) {
      std::string reason = round.plan.WhyLeft(file, report);
      if (!reason.empty()) return reason;
      return round.may_write ? std::string("the file was not written")
                             : Concat("past the limit of ", kMostRounds, " rounds of fixes");
    });
    const auto [fixes, has_renames] = round.plan.FixesIn(file);
    if (fixes.empty() || !round.may_write) return;
    if (has_renames) return PutAside(file, fixes, round);
    if (const absl::Status status = WriteFixes(file, fixes); !status.ok()) {
      return round.refusals.push_back(status);
    }
    summary_.fix_count += fixes.size();
    fixed_files_.insert(file.input->path);
  }

  static void PutAside(const CheckedFile& file, std::span<const spelling::Fix> fixes,
                       Round& round) {
    if (!round.renaming_paths.insert(base::RealPath(file.input->path)).second) return;
    absl::StatusOr<Rewrite> rewrite = RewriteOf(file, fixes);
    if (!rewrite.ok()) return round.renaming_status.Update(rewrite.status());
    round.renaming.push_back(*std::move(rewrite));
    round.renaming_fix_count += fixes.size();
  }

  void WriteRenames(const Round& round) {
    const absl::Status status =
        round.renaming_status.ok() ? WriteAllOrNone(round.renaming) : round.renaming_status;
    if (!status.ok()) {
      summary_.refusals.push_back(status);
      why_no_renames_ = "not all files of the renames could be written";
      return;
    }
    summary_.fix_count += round.renaming_fix_count;
    for (const Rewrite& rewrite : round.renaming) fixed_files_.insert(rewrite.input->path);
  }

  FileCheck& check_;
  const FixOptions& options_;
  const OnFile on_file_;
  FixSummary summary_;
  std::set<std::string> fixed_files_;
  std::string why_no_renames_;
};

}  // namespace

FixSummary FixFiles(FileCheck& check, const FixOptions& options, absl::FunctionRef<void()> on_round,
                    absl::FunctionRef<void(const CheckedFile&, WhyLeft)> on_file) {
  RemoveLeftoversOfFixes(check);
  return Fixer(check, options, on_file).Run(on_round);
}

bool PreviewFixes(FileCheck& check, const FixOptions& options,
                  absl::FunctionRef<void(const absl::StatusOr<Rewrite>&)> visit) {
  const FixPlan plan(check, options);
  std::set<std::string> visited;
  bool has_reports = false;
  check.ForEachFile(
      [&](const CheckedFile& file) {
        has_reports = has_reports || !file.reports.empty();
        const std::vector<spelling::Fix> fixes = plan.FixesIn(file).fixes;
        if (!fixes.empty() && visited.insert(base::RealPath(file.input->path)).second)
          visit(RewriteOf(file, fixes));
        return true;
      },
      FilesToVisit(options));
  return has_reports;
}

void RemoveLeftoversOfFixes(const FileCheck& check) {
  std::set<std::string_view> folders;
  for (const Input& input : check.inputs()) {
    if (!input.is_stdin()) folders.insert(base::ParentPath(input.path));
  }
  for (const std::string_view folder : folders) base::RemoveLeftovers(std::string(folder));
}

std::size_t AcceptWords(FileCheck& check, const std::string& root,
                        std::span<const std::string> words) {
  const absl::StatusOr<std::size_t> added =
      settings::AddWords(settings::WorkspaceWordsPath(root), words);
  if (!added.ok()) check.NoteProblem(added.status());
  check.project().ReloadSettings();
  return added.value_or(0);
}

std::map<std::string, std::size_t> AcceptAllReports(FileCheck& check) {
  std::map<std::string, std::size_t> added_by_list;
  // Repeats, because an accepted word becomes a possible correction, which can make other words
  // look like typos.
  for (bool has_grown = true; has_grown;) {
    std::map<std::string, std::set<std::string>> words_by_root;
    check.ForEachFile([&](const CheckedFile& file) {
      for (const spelling::Report& report : file.reports) {
        if (report.kind == spelling::ReportKind::kForbidden) continue;
        words_by_root[file.input->root].insert(spelling::ListEntryFor(report.span.In(file.text)));
      }
      return true;
    });
    has_grown = false;
    for (const auto& [root, words] : words_by_root) {
      const std::size_t added = AcceptWords(check, root, std::vector(words.begin(), words.end()));
      added_by_list[settings::WorkspaceWordsPath(root)] += added;
      has_grown = has_grown || added > 0;
    }
  }
  return added_by_list;
}

}  // namespace nearmiss::engine
