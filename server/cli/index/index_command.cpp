#include "server/cli/index/index_command.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/strings/str_format.h"
#include "core/text/strings.h"
#include "server/cli/output/json_line.h"
#include "server/cli/output/progress_bar.h"
#include "server/cli/output/terminal.h"
#include "server/files/workspace_root.h"
#include "server/workspace/index/index_store.h"
#include "server/workspace/index/indexer.h"

namespace nearmiss {
namespace {

struct IndexArguments {
  std::optional<std::string> path;
  bool shows_stats = false;
  bool clears = false;
  bool prints_json = false;
};

std::string ReadableSize(std::size_t bytes) {
  const auto size = static_cast<double>(bytes);
  if (size < 1e3) return Concat(bytes, " bytes");
  return size < 1e6 ? absl::StrFormat("%.1f kB", size / 1e3)
                    : absl::StrFormat("%.1f MB", size / 1e6);
}

// What the stored index holds, or zeros if there is none.
struct IndexFigures {
  IndexTotals totals;
  std::size_t index_bytes = 0;
  std::size_t files_read = 0;
  std::size_t tokens = 0;
  std::size_t words = 0;
  std::size_t blocks = 0;
};

void PrintFigures(const std::string& root, const IndexFigures& figures,
                  const IndexArguments& arguments) {
  std::string out;
  if (arguments.prints_json) {
    JsonLine json(out);
    json.Integer("files", figures.totals.files)
        .Integer("bytes", figures.totals.bytes)
        .Integer("index_bytes", figures.index_bytes);
    json.Integer("files_read", figures.files_read)
        .Integer("blocks", figures.blocks)
        .Integer("tokens", figures.tokens);
    json.Integer("words", figures.words)
        .Text("workspace", root)
        .Text("index", IndexPath(root))
        .End();
  } else if (arguments.clears) {
    out = Concat("Removed the index of ", Printable(root), "\n");
  } else {
    out = Concat("Indexed ", Printable(root), ": ", figures.totals.files,
                 figures.totals.files == 1 ? " file, " : " files, ",
                 ReadableSize(figures.totals.bytes), " (", figures.files_read, " read now)\n");
    if (arguments.shows_stats) {
      out += Concat("index:  ", Printable(IndexPath(root)),
                    "\nsize:   ", ReadableSize(figures.index_bytes), "\nblocks: ", figures.blocks,
                    "\ntokens: ", figures.tokens, "\nwords:  ", figures.words, "\n");
    }
  }
  Print(out);
}

IndexFigures Refresh(const std::string& root, std::vector<absl::Status>& errors) {
  WalkResult walked = Walk(root, {.root = root, .with_stamps = true});
  errors = std::move(walked.errors);
  FileList list(std::move(walked.files), walked.path, "");
  if (auto stored = OpenIndex(root); stored.ok()) list.Attach(*std::move(stored));

  ProgressBar bar("Indexing");
  const IndexOutcome outcome = IndexAndStore(
      list, root,
      {.progress = [&](std::size_t done, std::size_t total) { bar.Update(done, total); }});
  errors.insert(errors.end(), outcome.problems.begin(), outcome.problems.end());
  if (!outcome.is_stored) return {};

  IndexFigures figures{TotalsOf(list), StampOf(IndexPath(root)).value_or(FileStamp{}).size,
                       outcome.files_read};
  for (const std::shared_ptr<const Segment>& segment : list.segments()) {
    figures.tokens += segment->tokens().terms().size();
    figures.words += segment->words().terms().size();
    figures.blocks += segment->blocks().size();
  }
  return figures;
}

int RunIndex(const IndexArguments& arguments) {
  const std::string path = arguments.path.value_or(".");
  if (const absl::Status found = StampOf(path).status(); !found.ok()) return Fail(found);
  const std::string root = WorkspaceRoot(path);
  std::vector<absl::Status> errors;
  if (arguments.clears) {
    if (const absl::Status removed = RemoveIndex(root); !removed.ok()) return Fail(removed);
    PrintFigures(root, {}, arguments);
  } else if (const IndexFigures figures = Refresh(root, errors); figures.index_bytes > 0) {
    PrintFigures(root, figures, arguments);
  }
  std::ranges::for_each(errors, Fail);
  return errors.empty() ? 0 : kExitError;
}

}  // namespace

void AddIndexCommand(Options& program) {
  const auto arguments = std::make_shared<IndexArguments>();
  Options command =
      program.Subcommand("index", "Build or refresh the index that makes search and check quick");
  command.Value("PATH", "", arguments->path, "Any path in the workspace (default: .)");
  command.Flag("--stats", arguments->shows_stats, "Also show where the index is and what it holds");
  command.Flag("--clear", arguments->clears, "Remove the workspace's index");
  command.Choice<bool>("--format", arguments->prints_json, {{"text", false}, {"json", true}},
                       "Output format (default: text)");
  command.Examples({"nearmiss index", "nearmiss index --stats ~/src/linux"});
  command.Action([arguments] { return RunIndex(*arguments); });
}

}  // namespace nearmiss
