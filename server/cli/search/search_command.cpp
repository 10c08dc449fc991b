#include "server/cli/search/search_command.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "core/scan/finders/algorithm.h"
#include "server/base/files/file_io.h"
#include "server/cli/output/terminal.h"
#include "server/cli/search/hit_printer.h"
#include "server/engine/query/queries.h"

namespace nearmiss::cli {
namespace {

struct SearchArguments {
  search::SearchRequest request;
  std::vector<std::string> paths;
  SearchAlgorithm algorithm = SearchAlgorithm::kAuto;
  HitFormat format = HitFormat::kText;
  workspace::PathOptions path_options;
};

int RunSearch(SearchArguments& arguments) {
  search::SearchRequest& request = arguments.request;
  if (request.limit == 0) return Fail(absl::InvalidArgumentError("--limit must be at least 1"));
  if (arguments.algorithm != SearchAlgorithm::kAuto && request.kind != search::SearchKind::kText)
    return Fail(absl::InvalidArgumentError("--algorithm is for --kind text only"));
  if (const absl::Status status = engine::PrepareSearch(request, arguments.algorithm); !status.ok())
    return Fail(status);

  if (arguments.paths.empty()) arguments.paths = {"."};
  std::optional<std::string> stdin_bytes;
  absl::Status stdin_status;
  if (std::erase(arguments.paths, "-") > 0) {
    absl::StatusOr<std::string> bytes = base::ReadStandardInput();
    stdin_status = bytes.status();
    if (bytes.ok()) stdin_bytes = *std::move(bytes);
  }
  absl::StatusOr<search::SearchResult> result =
      engine::SearchPaths(request, arguments.paths, std::move(stdin_bytes), arguments.path_options);
  if (!result.ok()) return Fail(result.status());
  PrintHits(result->hits, request.kind, arguments.format);
  if (!stdin_status.ok()) result->problems.push_back(stdin_status);
  std::ranges::for_each(result->problems, Fail);
  if (!result->problems.empty()) return kExitError;
  return result->hits.empty() ? 1 : 0;
}

}  // namespace

void AddSearchCommand(Options& program) {
  const auto arguments = std::make_shared<SearchArguments>();
  search::SearchRequest& request = arguments->request;
  workspace::PathOptions& path_options = arguments->path_options;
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
  command.Choice<search::SearchKind>(
      "--kind", request.kind,
      {{"text", search::SearchKind::kText},
       {"symbol", search::SearchKind::kSymbol},
       {"file", search::SearchKind::kFile}},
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

}  // namespace nearmiss::cli
