#include "server/cli/compare/compare_command.h"

#include <memory>
#include <utility>

#include "core/align/metric_check.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/cli/compare/compare_flags.h"
#include "server/cli/compare/compare_report.h"
#include "server/cli/compare/text_argument.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::cli {
namespace {

constexpr std::size_t kDefaultAlignmentLimit = 1000;

absl::StatusOr<std::u32string> ReadOperand(const std::string& argument, bool is_file) {
  if (!is_file) return ComposedCharacters(argument);
  const absl::StatusOr<std::string> text = ReadTextArgument(argument);
  if (!text.ok()) return text.status();
  const absl::Status length = CheckComparedLength(CountCodePoints(*text));
  if (!length.ok()) return absl::ResourceExhaustedError(Concat(argument, ": ", length.message()));
  return ComposedCharacters(*text);
}

absl::Status AddExtras(const CompareFlags& flags, const CompareOptions& options,
                       CompareReport& report) {
  if (flags.cost_file) {
    report.has_cost_file = true;
    report.metric_violation = FindMetricViolation(options.costs);
  }
  if (report.metric_violation) {
    PrintError(
        Concat(*flags.cost_file, ": the costs are not a metric: ", *report.metric_violation));
  }
  if (flags.matrix) {
    absl::StatusOr<Matrix> matrix = CompareMatrix(report.a, report.b, options);
    if (!matrix.ok()) return matrix.status();
    report.matrix = *std::move(matrix);
  }
  if (flags.count) {
    absl::StatusOr<AlignmentCounts> counts = CountAlignments(report.a, report.b, options);
    if (!counts.ok()) return counts.status();
    report.counts = *std::move(counts);
  }
  return absl::OkStatus();
}

// Prints the comparison with this number, counting from 1. Only the first has the matrix.
void PrintComparison(const CompareFlags& flags, CompareReport& report, const Comparison& comparison,
                     std::size_t number) {
  std::string out;
  if (flags.as_json) {
    AppendComparisonJson(report, comparison, out);
  } else {
    if (number == 1) AppendComparisonSummary(report, comparison.value, out);
    if (flags.all) out += Concat("\nalignment ", number, "\n");
    if (comparison.alignment) {
      AppendAlignmentText(report, *comparison.alignment, TerminalWidth(Stream::kOut), out);
    }
  }
  report.matrix.reset();
  Print(out);
}

absl::Status PrintAllAlignments(const CompareFlags& flags, const CompareOptions& options,
                                CompareReport& report) {
  const std::size_t limit = flags.limit.value_or(kDefaultAlignmentLimit);
  std::size_t printed = 0;
  return ForEachOptimalAlignment(report.a, report.b, options, [&](const Comparison& comparison) {
    if (limit > 0 && printed == limit) {
      PrintError(
          Concat("there are more than ", limit, " optimal alignments; see --limit and --count"));
      return false;
    }
    PrintComparison(flags, report, comparison, ++printed);
    return true;
  });
}

absl::Status RunCompare(const CompareFlags& flags) {
  const absl::StatusOr<CompareOptions> options = flags.ToOptions();
  if (!options.ok()) return options.status();
  const absl::StatusOr<std::u32string> a = ReadOperand(flags.a, flags.are_files);
  if (!a.ok()) return a.status();
  const bool is_same = !flags.b || flags.b == flags.a;
  const absl::StatusOr<std::u32string> b = is_same ? a : ReadOperand(*flags.b, flags.are_files);
  if (!b.ok()) return b.status();

  CompareReport report{*a, *b, options->metric};
  if (absl::Status status = AddExtras(flags, *options, report); !status.ok()) return status;
  if (flags.all) return PrintAllAlignments(flags, *options, report);
  const absl::StatusOr<Comparison> comparison = Compare(*a, *b, *options);
  if (comparison.ok()) PrintComparison(flags, report, *comparison, 1);
  return comparison.status();
}

}  // namespace

void AddCompareCommand(Options& program) {
  auto flags = std::make_shared<CompareFlags>();
  Options command = program.Subcommand("compare", "Measure and align two strings or two files");
  flags->Declare(command);
  command.Examples({
      "nearmiss compare recieve receive",
      "nearmiss compare --files old.txt new.txt --no-alignment",
      "nearmiss compare --metric levenshtein --matrix --count --all andi handy",
      "nearmiss compare --mode local --match 2 --mismatch -2 --gap -1 pqraxabcstvq deaxbacsll",
      "nearmiss compare -- -a -b",
  });
  command.Action([flags] {
    const absl::Status status = RunCompare(*flags);
    return status.ok() ? 0 : Fail(status);
  });
}

}  // namespace nearmiss::cli
