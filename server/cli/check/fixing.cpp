// --fix and --diff.
#include <cstdio>
#include <set>

#include "absl/strings/str_split.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/cli/check/actions.h"
#include "server/cli/check/fix_plan.h"
#include "server/cli/check/patch.h"
#include "server/cli/check/report_printer.h"
#include "server/cli/check/rewrites.h"
#include "server/cli/output/counted.h"
#include "server/files/paths.h"

namespace nearmiss {
namespace {

// Fixes change the counts, which may make others clear. Forbidden phrases may make each other for
// ever, hence the limit.
constexpr int kMostRounds = 7;

// Standard input is printed as it came, but a terminal must not obey what it holds.
void PrintCorrectedInput(const std::string& bytes) {
  if (!IsTerminal(Stream::kOut)) return Print(bytes);
  std::string text = bytes;
  DecodeText(text);
  std::string out;
  ForEachLine(text, [&](Span line) { out += Printable(line.In(text)) + '\n'; });
  Print(out);
}

class Fixer {
 public:
  explicit Fixer(Survey& survey) : survey_(survey) {}

  // Returns whether reports remain. The round that changes nothing lists them.
  bool Run() {
    for (int number = 1;; ++number) {
      Round round{
          FixPlan(survey_, why_no_renames_),
          ReportPrinter(survey_.options(), survey_.stdin_bytes() ? Stream::kError : Stream::kOut),
          number <= kMostRounds};
      const std::size_t earlier_count = fix_count_;
      survey_.ForEachFile([&](const CheckedFile& file) {
        Visit(file, round);
        return true;
      });
      if (round.renaming.empty() && round.renaming_status.ok() && fix_count_ == earlier_count) {
        return Finish(round);
      }
      WriteRenames(round);
    }
  }

 private:
  struct Round {
    const FixPlan plan;
    ReportPrinter printer;
    const bool may_write;
    std::vector<absl::Status> refusals = {};

    // The files with renames wait for each other.
    std::vector<Rewrite> renaming = {};
    std::set<std::string> renaming_paths = {};  // Real ones, as links lead to a file twice.
    std::size_t renaming_fix_count = 0;
    absl::Status renaming_status = {};
  };

  void Visit(const CheckedFile& file, Round& round) {
    round.printer.Add(file, [&](const Report& report) {
      const std::string reason = round.plan.WhyLeft(file, report);
      if (!reason.empty()) return "left: " + reason;
      return round.may_write ? std::string("left: the file was not written")
                             : Concat("left: past the limit of ", kMostRounds, " rounds of fixes");
    });
    const auto [fixes, has_renames] = round.plan.FixesIn(file);
    if (fixes.empty() || !round.may_write) return;
    if (has_renames) return PutAside(file, fixes, round);
    if (const absl::Status status = WriteFixes(file, fixes); !status.ok()) {
      return round.refusals.push_back(status);
    }
    fix_count_ += fixes.size();
    fixed_files_.insert(file.input->path);
  }

  static void PutAside(const CheckedFile& file, std::span<const Fix> fixes, Round& round) {
    if (!round.renaming_paths.insert(RealPath(file.input->path)).second) return;
    absl::StatusOr<Rewrite> rewrite = RewriteOf(file, fixes);
    if (!rewrite.ok()) return round.renaming_status.Update(rewrite.status());
    round.renaming.push_back(*std::move(rewrite));
    round.renaming_fix_count += fixes.size();
  }

  void WriteRenames(const Round& round) {
    const absl::Status status =
        round.renaming_status.ok() ? WriteAllOrNone(round.renaming) : round.renaming_status;
    if (!status.ok()) {
      survey_.NoteRefusal(status);
      why_no_renames_ = "not all files of the renames could be written";
      return;
    }
    fix_count_ += round.renaming_fix_count;
    for (const Rewrite& rewrite : round.renaming) fixed_files_.insert(rewrite.input->path);
  }

  bool Finish(Round& round) {
    ReportPrinter& printer = round.printer;
    printer.Finish();
    if (survey_.stdin_bytes()) {
      PrintCorrectedInput(*survey_.stdin_bytes());
      std::fputs(printer.buffer().c_str(), stderr);
    } else {
      Print(printer.buffer());
    }
    for (const absl::Status& refusal : round.refusals) survey_.NoteRefusal(refusal);
    survey_.Note(Concat("fixed ", Counted(fix_count_, "word"), " in ",
                        Counted(fixed_files_.size(), "file"), "; ", printer.Summary(), " left"));
    return printer.report_count() > 0;
  }

  Survey& survey_;
  std::size_t fix_count_ = 0;
  std::set<std::string> fixed_files_;
  std::string why_no_renames_;
};

// From the current folder, as `git apply` there reads it. A patch cannot go through a link.
std::string PathInPatch(const Input& input) {
  if (input.is_stdin()) return input.path;
  const std::string path = RealPath(input.path);
  const std::string here = RealPath(CurrentFolder());
  return std::string(RelativePath(path, IsInside(path, here) ? here : RealPath(input.root)));
}

void PrintPatch(const std::string& patch) {
  if (!IsTerminal(Stream::kOut)) return Print(patch);
  const Painter painter;
  std::string out;
  for (const absl::string_view each : absl::StrSplit(patch, '\n', absl::SkipEmpty())) {
    const char mark = each.front();
    painter.Append(mark == '-'   ? Style::kWrong
                   : mark == '+' ? Style::kRight
                                 : Style::kPlain,
                   StdView(each), out);
    out += '\n';
  }
  Print(out);
}

}  // namespace

bool FixFiles(Survey& survey) {
  survey.RemoveLeftoversOfFixes();
  return Fixer(survey).Run();
}

bool PrintFixesAsPatch(Survey& survey) {
  const FixPlan plan(survey);
  std::set<std::string> patched;
  bool has_reports = false;
  survey.ForEachFile([&](const CheckedFile& file) {
    has_reports = has_reports || !file.reports.empty();
    const std::vector<Fix> fixes = plan.FixesIn(file).fixes;
    if (fixes.empty()) return true;
    const std::string path = PathInPatch(*file.input);
    if (!patched.insert(path).second) return true;
    const absl::StatusOr<Rewrite> rewrite = RewriteOf(file, fixes);
    rewrite.ok() ? PrintPatch(UnifiedDiff(path, rewrite->before, rewrite->after))
                 : survey.NoteRefusal(rewrite.status());
    return true;
  });
  return has_reports;
}

}  // namespace nearmiss
