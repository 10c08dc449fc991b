#include "server/engine/words/suggester.h"

#include "server/base/threads/parallel.h"
#include "server/engine/check/workspace_check.h"
#include "server/engine/words/dictionaries.h"
#include "server/workspace/documents/document_words.h"

namespace nearmiss::engine {

absl::StatusOr<Suggester> Suggester::Open(const Project& project, bool uses_counts) {
  Suggester suggester;
  suggester.rulebook_ = spelling::Rulebook::Shared(SettingsHere(project, std::nullopt), {});
  if (!suggester.rulebook_->problems().empty()) return suggester.rulebook_->problems().front();
  if (uses_counts) {
    WorkspaceCheck workspace(FilesCountedFor(project, ".", /*counts_all_below=*/false), nullptr);
    workspace.StoreIfWorthwhile();
    suggester.vocabulary_ = workspace.words();
  } else {
    suggester.vocabulary_ = std::make_shared<workspace::DocumentWords>();
  }
  return suggester;
}

std::vector<Suggestions> Suggester::Suggest(std::span<const std::string> words,
                                            std::size_t limit) const {
  std::vector<Suggestions> answers(words.size());
  base::ParallelFor(words.size(), [&](std::size_t, std::size_t i) {
    const spelling::Judge& judge = rulebook_->judge();
    spelling::CountsRead read;
    const spelling::CountRecorder counts(*vocabulary_, read);  // It rounds them, as for a check.
    answers[i].is_correct = judge.Knows(words[i], counts);
    if (!answers[i].is_correct)
      answers[i].words = judge.Correct(words[i], false, counts, limit).suggestions;
  });
  return answers;
}

}  // namespace nearmiss::engine
