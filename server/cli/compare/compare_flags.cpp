#include "server/cli/compare/compare_flags.h"

#include <utility>
#include <vector>

#include "core/text/strings.h"
#include "server/cli/compare/cost_file.h"
#include "server/cli/compare/text_argument.h"

namespace nearmiss::cli {
namespace {

// The metric that was named, or else the one that the other flags belong to.
absl::StatusOr<Metric> ChosenMetric(const CompareFlags& flags) {
  struct Group {
    bool is_given;
    Metric metric;
    const char* complaint;
  };
  const Group groups[] = {
      {flags.q.has_value(), Metric::kQgram, "-q needs --metric qgram"},
      {flags.substitute || flags.gap_open || flags.gap_extend || flags.cost_file, Metric::kWeighted,
       "--substitute, --gap-open, --gap-extend and --costs need --metric weighted"},
      {flags.match || flags.mismatch || flags.gap, Metric::kSimilarity,
       "--match, --mismatch and --gap need --metric similarity"},
  };
  std::optional<Metric> metric = flags.metric;
  for (const Group& group : groups) {
    if (!group.is_given) continue;
    if (metric && metric != group.metric) return absl::InvalidArgumentError(group.complaint);
    metric = group.metric;
  }
  const bool is_local = flags.mode == Mode::kLocal || flags.mode == Mode::kRepeat;
  return metric.value_or(is_local ? Metric::kSimilarity : Metric::kOsa);
}

absl::StatusOr<Costs> ReadCostFile(const std::string& path) {
  const absl::StatusOr<std::string> text = ReadTextArgument(path);
  if (!text.ok()) return text.status();
  absl::StatusOr<Costs> costs = ParseCostFile(*text);
  if (!costs.ok()) return absl::InvalidArgumentError(Concat(path, ":", costs.status().message()));
  return costs;
}

// The flags override the file.
absl::StatusOr<Costs> ChosenCosts(const CompareFlags& flags) {
  absl::StatusOr<Costs> costs = flags.cost_file ? ReadCostFile(*flags.cost_file) : Costs{};
  if (!costs.ok()) return costs;
  for (const auto& [name, number] : {std::pair{"--substitute", flags.substitute},
                                     {"--gap-open", flags.gap_open},
                                     {"--gap-extend", flags.gap_extend}}) {
    const absl::Status status = CheckedCost(number.value_or(0)).status();
    if (!status.ok()) return absl::InvalidArgumentError(Concat(name, ": ", status.message()));
  }
  if (flags.substitute) costs->substitute = ToCost(*flags.substitute);
  if (flags.gap_open || flags.gap_extend) {
    costs->insertion = costs->deletion =
        GapCosts::Affine(ToCost(flags.gap_open.value_or(1)), ToCost(flags.gap_extend.value_or(1)));
  }
  return costs;
}

}  // namespace

void CompareFlags::Declare(Options& command) {
  std::vector<std::pair<std::string, std::optional<Metric>>> metrics;
  for (const auto& named : MetricNames()) metrics.emplace_back(named);
  command.Required("A", a, "A string, or with --files a path ('-' is standard input)");
  command.Value("B", "", b, "The other one; --mode repeat needs none");
  command.Flag("--files", are_files, "Compare the contents of two files");
  command.Choice("--metric", metric, metrics, "What to measure (default: osa)");
  command.Choice("--mode", mode, ModeNames(),
                 "All of both (default), A in the best substring of B, the best substrings of "
                 "both, or the two most similar parts of A");
  command.Choice("--algorithm", algorithm, CompareAlgorithmNames(),
                 "How to compute it (default: auto, by length and similarity)");
  command.Value("-q", "N", q, "qgram: the length of the substrings (default: 3)");
  command.Value("--substitute", "COST", substitute, "weighted: a substitution (default: 1)");
  command.Value("--gap-open", "COST", gap_open, "weighted: a gap's first character (default: 1)");
  command.Value("--gap-extend", "COST", gap_extend, "weighted: each further one (default: 1)");
  command.Value("--costs", "FILE", cost_file,
                "weighted: lines such as 'ph -> f 0.5', 'c <-> k 0.5', 'substitute 2', 'swap 1' "
                "and 'gap 3 4 4.5' (by length)");
  command.Value("--match", "SCORE", match, "similarity: equal characters (default: 1)");
  command.Value("--mismatch", "SCORE", mismatch, "similarity: different ones (default: -1)");
  command.Value("--gap", "SCORE", gap, "similarity: each character of a gap (default: -1)");
  command.Flag("--no-alignment", no_alignment, "Print only the value");
  command.Flag("--matrix", matrix, "Show the table, with the optimal paths marked");
  command.Flag("--all", all, "Print every optimal alignment");
  command.Value("--limit", "N", limit, "Stop --all after N alignments (default: 1000; 0: never)");
  command.Flag("--count", count, "Count the optimal alignments, and all alignments");
  command.Choice("--format", as_json, {{"text", false}, {"json", true}}, "The output's format");
}

absl::StatusOr<CompareOptions> CompareFlags::ToOptions() const {
  if (!b && mode != Mode::kRepeat) return absl::InvalidArgumentError("B is required");
  if (all && no_alignment) {
    return absl::InvalidArgumentError("--all and --no-alignment exclude each other");
  }
  const absl::StatusOr<Metric> chosen_metric = ChosenMetric(*this);
  if (!chosen_metric.ok()) return chosen_metric.status();
  absl::StatusOr<Costs> costs = ChosenCosts(*this);
  if (!costs.ok()) return costs.status();
  CompareOptions options{*chosen_metric, mode, algorithm, !no_alignment};
  options.q = q.value_or(options.q);
  options.costs = *std::move(costs);
  options.scores = {match.value_or(options.scores.match),
                    mismatch.value_or(options.scores.mismatch), gap.value_or(options.scores.gap)};
  return options;
}

}  // namespace nearmiss::cli
