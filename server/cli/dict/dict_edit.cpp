#include "core/text/strings.h"
#include "server/base/counted.h"
#include "server/base/paths/paths.h"
#include "server/cli/dict/dict_actions.h"
#include "server/cli/options/options.h"
#include "server/cli/output/terminal.h"
#include "server/engine/words/dictionaries.h"

namespace nearmiss::cli {
namespace {

// Tells of the words for which another list undoes the edit.
void NoteOverruled(const DictArguments& arguments, bool were_added) {
  const auto settings =
      engine::SettingsHere(CommandProject(arguments.language).project, arguments.file);
  for (const std::string& word : arguments.words) {
    const std::optional<dictionaries::ListedWord> listed = settings->Find(word);
    if (!listed || listed->entry->is_forbidden != were_added) continue;
    PrintError(Concat("'", word, "' is still ", were_added ? "forbidden" : "accepted", " by ",
                      base::PlaceName(listed->list->source(), listed->entry->line)));
  }
}

int EditWordList(const DictArguments& arguments, bool adds) {
  if (arguments.words.empty()) return Fail(absl::InvalidArgumentError("name at least one word"));
  const std::string path = engine::WordListPath(arguments.is_for_user, ".");
  const auto count = adds ? engine::AddToWordList(path, arguments.words)
                          : engine::RemoveFromWordList(path, arguments.words);
  if (!count.ok()) return Fail(count.status());
  const std::size_t others = arguments.words.size() - *count;
  Print(Concat(adds ? "Added " : "Removed ", base::Counted(*count, "word"),
               adds ? " to " : " from ", Printable(base::PlaceName(path)),
               others == 0 ? "" : Concat("; ", others, adds ? " already there" : " not there"),
               "\n"));
  NoteOverruled(arguments, adds);
  return 0;
}

}  // namespace

int AddWordsNamed(const DictArguments& arguments) { return EditWordList(arguments, /*adds=*/true); }

int RemoveWordsNamed(const DictArguments& arguments) {
  return EditWordList(arguments, /*adds=*/false);
}

}  // namespace nearmiss::cli
