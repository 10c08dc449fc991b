#include "server/engine/edits/fixing.h"

#include <algorithm>
#include <mutex>
#include <set>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/text/strings.h"
#include "server/base/files/atomic_file.h"
#include "server/base/paths/paths.h"
#include "server/settings/words/word_file.h"

namespace nearmiss::engine {
namespace {

// Limited, because the corrections of two forbidden phrases may produce each other for ever.
constexpr int kMostRounds = 7;

// One check of the files, and the plan for its clear reports.
class FixRound {
 public:
  FixRound(FileCheck& check, EditRequest request, Writer writer)
      : texts_(check.project(), ScopeOf(check, writer)) {
    std::vector<std::pair<std::string, std::size_t>> reported;  // For each wish.
    check.ForEachFile([&](const CheckedFile& file) {
      has_reports_ = true;
      if (std::ranges::none_of(file.reports, &spelling::Report::IsClear)) return true;
      const EditableText& text = texts_.Add(file);
      if (!text.write_status.ok()) refusals_.push_back(text.write_status);
      for (const spelling::Report& report : file.reports) {
        std::optional<Wish> wish = WishFor(text, report);
        if (!wish) continue;
        request.wishes.push_back(*std::move(wish));
        reported.emplace_back(file.input->path, report.span.begin);
      }
      return true;
    });
    plan_ = PlanEdits(texts_, request);
    for (std::size_t i = 0; i < plan_.outcomes.size(); ++i)
      outcomes_.emplace(std::move(reported[i]), &plan_.outcomes[i]);
  }

  [[nodiscard]] bool has_reports() const { return has_reports_; }
  [[nodiscard]] const EditPlan& plan() const { return plan_; }
  // For the files that have clear reports and cannot be written.
  [[nodiscard]] const std::vector<absl::Status>& refusals() const { return refusals_; }

  // Empty if the plan fixes it.
  [[nodiscard]] std::string WhyLeft(const CheckedFile& file, const spelling::Report& report) const {
    if (!report.IsClear()) return spelling::WhyUnclear(report);
    const auto outcome = outcomes_.find({file.input->path, report.span.begin});
    return outcome == outcomes_.end() ? "the file has changed meanwhile"
                                      : outcome->second->why_left;
  }

 private:
  TextStore texts_;
  bool has_reports_ = false;
  std::vector<absl::Status> refusals_;
  EditPlan plan_;
  absl::flat_hash_map<std::pair<std::string, std::size_t>, const Outcome*> outcomes_;
};

}  // namespace

FixSummary FixFiles(FileCheck& check, const FixOptions& options,
                    absl::FunctionRef<void(const CheckedFile&, WhyLeft)> on_file) {
  RemoveLeftoversOfFixes(check);
  FixSummary summary;
  std::set<std::string> fixed_files;
  EditRequest request{options};
  for (int number = 1;; ++number) {
    const FixRound round(check, request, Writer::kNearmiss);
    const bool may_write = number <= kMostRounds;
    const WriteResult result = may_write ? WritePlan(round.plan()) : WriteResult();
    summary.refusals.insert(summary.refusals.end(), result.refusals.begin(), result.refusals.end());
    for (const PlannedFile* file : result.written) {
      summary.fix_count += file->fixes.size();
      fixed_files.insert(file->text->document.path);
    }
    if (result.has_left_ties) request.why_no_ties = "not all files of the renames could be written";
    if (!result.written.empty() || result.has_left_ties) continue;

    summary.refusals.insert(summary.refusals.end(), round.refusals().begin(),
                            round.refusals().end());
    summary.file_count = fixed_files.size();
    if (!round.has_reports()) return summary;
    check.ForEachFile([&](const CheckedFile& file) {
      on_file(file, [&](const spelling::Report& report) {
        std::string reason = round.WhyLeft(file, report);
        if (!reason.empty()) return reason;
        return may_write ? std::string("the file was not written")
                         : Concat("past the limit of ", kMostRounds, " rounds of fixes");
      });
      return true;
    });
    return summary;
  }
}

bool PreviewFixes(FileCheck& check, const FixOptions& options,
                  absl::FunctionRef<void(const absl::StatusOr<Rewrite>&)> visit) {
  const FixRound round(check, {options}, Writer::kPatch);
  for (const PlannedFile& file : round.plan().files) visit(RewriteOf(file));
  for (const absl::Status& refusal : round.refusals()) visit(refusal);
  return round.has_reports();
}

EditScope ScopeOf(const FileCheck& check, Writer writer) {
  // Made on first use, since a pass starts by finding its files anew.
  struct Inputs {
    std::once_flag once;
    absl::flat_hash_map<std::string, Access> by_path;
  };
  const auto access = [&check, inputs = std::make_shared<Inputs>()](const std::string& name) {
    std::call_once(inputs->once, [&] {
      const std::string here = base::CurrentFolder();
      for (const Input& input : check.inputs()) {
        inputs->by_path[input.path == "-" ? input.path
                                          : base::NormalPath(base::JoinPath(here, input.path))] =
            input.why_not_ours.empty() ? Access::kNamed : Access::kFound;
      }
    });
    const auto found = inputs->by_path.find(name);
    return found == inputs->by_path.end() ? Access::kNone : found->second;
  };
  return {.list_files = [&check] { return check.FilesRead(); }, .access = access, .writer = writer};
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
    const auto add = [&](const Input& input, std::string_view text, const auto& reports) {
      for (const spelling::Report& report : reports) {
        if (report.kind == spelling::ReportKind::kForbidden) continue;
        words_by_root[input.root].insert(spelling::ListEntryFor(report.span.In(text)));
      }
      return true;
    };
    check.ForEachFile(
        [&](const CheckedFile& file) { return add(*file.input, file.text, file.reports); });
    check.ForEachName([&](const CheckedName& name) { add(*name.input, name.name, name.reports); });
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
