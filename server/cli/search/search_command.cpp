#include "server/cli/search/search_command.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "core/scan/finders/algorithm.h"
#include "core/scan/matcher.h"
#include "server/cli/output/terminal.h"
#include "server/cli/search/hit_printer.h"
#include "server/files/file_io.h"
#include "server/search/search.h"

namespace nearmiss {
namespace {

struct SearchArguments {
  SearchRequest request;
  std::vector<std::string> paths;
  SearchAlgorithm algorithm = SearchAlgorithm::kAuto;
  HitFormat format = HitFormat::kText;
  PathOptions path_options;
};

// Fails before any file is read.
absl::Status PrepareRequest(SearchRequest& request, SearchAlgorithm algorithm) {
  if (request.limit == 0) return absl::InvalidArgumentError("--limit must be at least 1");
  const Pattern pattern = PatternOf(request);
  if (absl::Status status = Matcher::Compile(pattern).status();
      !status.ok() || algorithm == SearchAlgorithm::kAuto) {
    return status;
  }
  if (request.kind != SearchKind::kText)
    return absl::InvalidArgumentError("--algorithm is for --kind text only");
  absl::StatusOr<std::shared_ptr<const LineFinder>> finder = MakeLineFinder(algorithm, pattern);
  if (finder.ok()) request.finder = *finder;
  return finder.status();
}

std::vector<std::shared_ptr<const Snapshot>> OpenInputs(SearchArguments& arguments,
                                                        std::vector<absl::Status>& errors) {
  if (arguments.paths.empty()) arguments.paths = {"."};
  const bool reads_input = std::erase(arguments.paths, "-") > 0;
  std::vector<std::shared_ptr<const Snapshot>> snapshots =
      SnapshotPaths(arguments.paths, arguments.path_options, errors);
  if (!reads_input) return snapshots;
  absl::StatusOr<std::string> text = ReadStandardInput();
  if (text.ok()) {
    DecodeText(*text);
    snapshots.push_back(
        Snapshot::OfBuffers({{"-", std::make_shared<std::string>(*std::move(text))}}));
  } else {
    errors.push_back(text.status());
  }
  return snapshots;
}

int RunSearch(SearchArguments& arguments) {
  if (const absl::Status status = PrepareRequest(arguments.request, arguments.algorithm);
      !status.ok())
    return Fail(status);
  std::vector<absl::Status> errors;
  const absl::StatusOr<SearchResult> result =
      Search(OpenInputs(arguments, errors), arguments.request);
  if (!result.ok()) return Fail(result.status());
  PrintHits(result->hits, arguments.request.kind, arguments.format);
  errors.insert(errors.end(), result->errors.begin(), result->errors.end());
  std::ranges::for_each(errors, Fail);
  if (!errors.empty()) return kExitError;
  return result->hits.empty() ? 1 : 0;
}

}  // namespace

void AddSearchCommand(Options& program) {
  const auto arguments = std::make_shared<SearchArguments>();
  SearchRequest& request = arguments->request;
  PathOptions& path_options = arguments->path_options;
  Options command =
      program.Subcommand("search", "Find the lines that nearly contain a pattern, best first");
  command.Required("PATTERN", request.query,
                   "Plain text; put -- before one that starts with a dash");
  command.Rest("PATH", arguments->paths, "Files and folders (default: .); - is standard input");
  command.Value("-k,--max-edits", "N", request.max_edits,
                "Edits allowed (default: 0 up to 3 characters, 1 up to 7, 2 up to 15, then 3)");
  command.Flag(
      "-i,--ignore-case", [&request] { request.letter_case = Case::kIgnore; },
      "Ignore case (default, unless the pattern has a capital)");
  command.Flag(
      "-s,--case-sensitive", [&request] { request.letter_case = Case::kRespect; }, "Respect case");
  command.Flag("-w,--word", request.whole_words, "Match whole words only");
  command.Choice<SearchKind>(
      "--kind", request.kind,
      {{"text", SearchKind::kText}, {"symbol", SearchKind::kSymbol}, {"file", SearchKind::kFile}},
      "What to search (default: text); symbols and files also take abbreviations");
  command.Choice<SearchMetric>("--metric", request.metric,
                               {{"osa", SearchMetric::kOsa},
                                {"levenshtein", SearchMetric::kLevenshtein},
                                {"hamming", SearchMetric::kHamming},
                                {"indel", SearchMetric::kIndel}},
                               "What counts as an edit (default: osa, in which a swap is one)");
  command.Value("--limit", "N", request.limit, "Print only the best N hits");
  command.Choice<HitFormat>(
      "--format", arguments->format,
      {{"text", HitFormat::kText}, {"json", HitFormat::kJson}, {"vimgrep", HitFormat::kVimgrep}},
      "Output format (default: text)");
  command.Choice("--algorithm", arguments->algorithm, SearchAlgorithmNames(),
                 "How to scan (default: auto); all give the same hits");
  command.Flag(
      "--no-index", [&path_options] { path_options.use_index = false; },
      "Read every file, even if the workspace has an index");
  command.Flag(
      "--no-ignore", [&path_options] { path_options.honour_ignore_files = false; },
      "Also search what .gitignore and .ignore leave out");
  command.Examples({
      "nearmiss search spin_lock_irqsvae",
      "nearmiss search -k 1 -w recieve src docs",
      "nearmiss search --kind symbol --limit 10 sfxtree",
  });
  command.Action([arguments] { return RunSearch(*arguments); });
}

}  // namespace nearmiss
