// The actions that change no checked file.
#include <map>
#include <set>
#include <utility>

#include "core/text/strings.h"
#include "server/cli/check/actions.h"
#include "server/cli/check/report_printer.h"
#include "server/cli/output/counted.h"
#include "server/files/paths.h"
#include "server/settings/word_file.h"

namespace nearmiss {

bool PrintReports(Survey& survey) {
  ReportPrinter printer(survey.options());
  const bool is_terminal = IsTerminal(Stream::kOut);
  survey.ForEachFile([&](const CheckedFile& file) {
    printer.Add(file);
    is_terminal ? Print(std::exchange(printer.buffer(), "")) : PrintIfFull(printer.buffer());
    return true;
  });
  printer.Finish();
  Print(printer.buffer());
  const bool wants_summary = is_terminal && survey.options().format == ReportFormat::kText;
  if ((wants_summary && !survey.has_failed()) || survey.options().verbose) {
    survey.Note(printer.Summary());
  }
  return printer.report_count() > 0;
}

bool AcceptAllReports(Survey& survey) {
  std::map<std::string, std::size_t> added_by_root;
  // An accepted word is a correction for others, which may then look like typos in their turn.
  for (bool has_grown = true; has_grown;) {
    std::map<std::string, std::set<std::string>> words_by_root;
    survey.ForEachFile([&](const CheckedFile& file) {
      for (const Report& report : file.reports) {
        if (report.kind == ReportKind::kForbidden) continue;
        words_by_root[file.input->root].insert(ListEntryFor(report.span.In(file.text)));
      }
      return true;
    });
    has_grown = false;
    for (const auto& [root, words] : words_by_root) {
      const std::size_t added = survey.Accept(root, std::vector(words.begin(), words.end()));
      added_by_root[root] += added;
      has_grown = has_grown || added > 0;
    }
  }
  for (const auto& [root, added] : added_by_root) {
    survey.Note(Concat("added ", Counted(added, "word"), " to ",
                       RelativePath(WorkspaceWordsPath(root), CurrentFolder())));
  }
  return PrintReports(survey);
}

}  // namespace nearmiss
