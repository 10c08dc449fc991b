#include "server/cli/index/index_command.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/strings/str_format.h"
#include "core/text/strings.h"
#include "server/base/json/json.h"
#include "server/cli/output/progress_bar.h"
#include "server/cli/output/terminal.h"
#include "server/engine/query/stored_index.h"

namespace nearmiss::cli {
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

void PrintFigures(const engine::IndexFigures& figures, const IndexArguments& arguments) {
  const std::string& root = figures.root;
  std::string out;
  if (arguments.prints_json) {
    base::Json::Object({{"files", figures.files},
                        {"bytes", figures.bytes},
                        {"index_bytes", figures.index_bytes},
                        {"files_read", figures.files_read},
                        {"blocks", figures.blocks},
                        {"tokens", figures.tokens},
                        {"words", figures.words},
                        {"workspace", root},
                        {"index", figures.index_path}})
        .AppendLine(out);
  } else if (arguments.clears) {
    out = Concat("Removed the index of ", Printable(root), "\n");
  } else {
    out = Concat("Indexed ", Printable(root), ": ", figures.files,
                 figures.files == 1 ? " file, " : " files, ", ReadableSize(figures.bytes), " (",
                 figures.files_read, " read now)\n");
    if (arguments.shows_stats) {
      out += Concat("index:  ", Printable(figures.index_path),
                    "\nsize:   ", ReadableSize(figures.index_bytes), "\nblocks: ", figures.blocks,
                    "\ntokens: ", figures.tokens, "\nwords:  ", figures.words, "\n");
    }
  }
  Print(out);
}

int RunIndex(const IndexArguments& arguments) {
  const std::string path = arguments.path.value_or(".");
  ProgressBar bar;
  const auto show = [&](std::size_t done, std::size_t total) {
    bar.Update("Indexing", done, total);
  };
  const absl::StatusOr<engine::IndexFigures> figures =
      arguments.clears ? engine::ClearIndex(path) : engine::RefreshIndex(path, show);
  bar.Erase();
  if (!figures.ok()) return Fail(figures.status());
  if (arguments.clears || figures->index_bytes > 0) PrintFigures(*figures, arguments);
  std::ranges::for_each(figures->problems, Fail);
  return figures->problems.empty() ? 0 : kExitError;
}

}  // namespace

void AddIndexCommand(Options& program) {
  const auto arguments = std::make_shared<IndexArguments>();
  Options command =
      program.Subcommand("index", "Build or refresh the index that makes search and check quick");
  command.Value("PATH", "", arguments->path, "Any path in the workspace (default: .)");
  command.Flag("--stats", arguments->shows_stats, "Also show where the index is and what it holds");
  command.Flag("--clear", arguments->clears,
               "Remove the workspace's index, and what check has remembered");
  command.Choice<bool>("--format", arguments->prints_json, {{"text", false}, {"json", true}},
                       "Output format (default: text)");
  command.Examples({"nearmiss index", "nearmiss index --stats ~/src/linux"});
  command.Action([arguments] { return RunIndex(*arguments); });
}

}  // namespace nearmiss::cli
