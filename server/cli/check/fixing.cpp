// --fix and --diff.
#include <algorithm>
#include <cstdio>
#include <set>

#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/cli/check/actions.h"
#include "server/cli/check/patch.h"
#include "server/cli/check/renames.h"
#include "server/cli/check/report_printer.h"
#include "server/files/paths.h"

namespace nearmiss {
namespace {

// Which reports the flags allow to be fixed, for the files as they are now.
class FixPlan {
 public:
  explicit FixPlan(Survey& survey)
      : options_(survey.options()),
        renames_(options_.fix_identifiers ? Renames(survey) : Renames()) {}

  [[nodiscard]] std::vector<Fix> FixesIn(const CheckedFile& file) const {
    std::vector<Fix> fixes = renames_.FixesIn(file);
    const std::size_t renamed = fixes.size();
    std::size_t next = 0;
    for (const Report& report : file.reports) {
      while (next < renamed && fixes[next].span.end <= report.span.begin) ++next;
      const bool is_renamed = next < renamed && fixes[next].span.begin < report.span.end;
      if (is_renamed || Renames::Covers(file, report) || !WhyLeft(file, report).empty()) continue;
      fixes.push_back({report.span, report.suggestions.front()});
    }
    std::ranges::sort(fixes, {}, &Fix::span);
    return fixes;
  }

  // Empty if nothing speaks against fixing it.
  [[nodiscard]] std::string WhyLeft(const CheckedFile& file, const Report& report) const {
    if (!report.is_clear) return "no clear correction";
    if (report.risk == Risk::kNone) return "";
    if (std::optional<std::string> obstacle = renames_.WhyLeft(file, report)) return *obstacle;
    switch (report.risk) {
      case Risk::kString:
        if (!options_.fix_strings) return "in a string; needs --fix-strings";
        return SuitsString(report) ? "" : "the correction could end the string";
      case Risk::kName:
        return options_.fix_identifiers ? "not a plain name" : "in a name; needs --fix-identifiers";
      case Risk::kUnknownType:
        if (options_.fix_identifiers && options_.fix_strings && SuitsString(report)) return "";
        return "the file may be code; needs --fix-identifiers and --fix-strings";
      case Risk::kLayout:
        return "the length matters to a title or table";
      default:
        return "quoted, perhaps on purpose";
    }
  }

 private:
  // "dosn't" may become "doesn't" only where an apostrophe is known to be safe.
  static bool SuitsString(const Report& report) {
    return report.suggestions.front().find_first_of("'\"`\\") == std::string::npos;
  }

  const CheckOptions& options_;
  const Renames renames_;
};

// From the current folder, as `git apply` there reads it. A patch cannot go through a link.
std::string PathInPatch(const Input& input) {
  if (input.is_stdin) return input.path;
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
  // Fixes change the counts, which may make others clear. The round that fixes nothing lists what
  // is left. Forbidden words may correct each other for ever, hence the limit.
  constexpr int kMostRounds = 8;
  const Stream stream = survey.stdin_bytes() ? Stream::kError : Stream::kOut;
  std::size_t fix_count = 0;
  std::set<std::string> fixed_files;
  for (int round = 1;; ++round) {
    const std::size_t earlier_count = fix_count;
    const FixPlan plan(survey);
    ReportPrinter printer(survey.options(), stream);
    std::vector<absl::Status> refusals;
    survey.ForEachFile([&](const CheckedFile& file) {
      printer.Add(file, [&](const Report& report) {
        const std::string reason = plan.WhyLeft(file, report);
        return "left: " + (reason.empty() ? "the file was not written" : reason);
      });
      const std::vector<Fix> fixes = plan.FixesIn(file);
      if (fixes.empty() || round == kMostRounds) return true;
      if (const absl::Status status = survey.Write(file, fixes); !status.ok()) {
        refusals.push_back(status);
        return true;
      }
      fix_count += fixes.size();
      fixed_files.insert(file.input->path);
      return true;
    });
    if (fix_count > earlier_count) continue;

    printer.Finish();
    Print(survey.stdin_bytes().value_or(printer.buffer()));
    if (survey.stdin_bytes()) std::fputs(printer.buffer().c_str(), stderr);
    for (const absl::Status& refusal : refusals) survey.NoteRefusal(refusal);
    survey.Note(Concat("fixed ", Counted(fix_count, "word"), " in ",
                       Counted(fixed_files.size(), "file"), "; ", printer.Summary(), " left"));
    return printer.report_count() > 0;
  }
}

bool PrintFixesAsPatch(Survey& survey) {
  const FixPlan plan(survey);
  std::set<std::string> patched;
  bool has_reports = false;
  survey.ForEachFile([&](const CheckedFile& file) {
    has_reports = has_reports || !file.reports.empty();
    const std::vector<Fix> fixes = plan.FixesIn(file);
    if (fixes.empty()) return true;
    const std::string path = PathInPatch(*file.input);
    if (!patched.insert(path).second) return true;
    const absl::StatusOr<Rewrite> rewrite = survey.Rewritten(file, fixes);
    rewrite.ok() ? PrintPatch(UnifiedDiff(path, rewrite->before, rewrite->after))
                 : survey.NoteRefusal(rewrite.status());
    return true;
  });
  return has_reports;
}

}  // namespace nearmiss
