#include "server/engine/words/dictionaries.h"

#include <utility>

#include "server/base/paths/workspace_root.h"
#include "server/settings/words/word_file.h"

namespace nearmiss::engine {

std::shared_ptr<const settings::Settings> SettingsHere(const Project& project,
                                                       const std::optional<std::string>& file) {
  return project.SettingsFor(file.value_or("-")).settings;
}

absl::Status CheckLanguages(std::span<const std::string> names) {
  return dictionaries::Languages::Load(names).status();
}

absl::StatusOr<DictionariesInUse> ListDictionaries(const Project& project,
                                                   const std::optional<std::string>& file) {
  const std::shared_ptr<const settings::Settings> settings = SettingsHere(project, file);
  absl::StatusOr<dictionaries::Languages> languages =
      dictionaries::Languages::Load(settings->languages);
  if (!languages.ok()) return languages.status();
  return DictionariesInUse{*std::move(languages), dictionaries::InstalledHunspell(),
                           settings->word_lists};
}

std::string WordListPath(bool is_for_user, const std::string& path, const std::string& folder) {
  return is_for_user
             ? settings::UserWordsPath()
             : settings::WorkspaceWordsPath(folder.empty() ? base::WorkspaceRoot(path) : folder);
}

absl::StatusOr<std::size_t> AddToWordList(const std::string& list,
                                          std::span<const std::string> words) {
  return settings::AddWords(list, words);
}

absl::StatusOr<std::size_t> RemoveFromWordList(const std::string& list,
                                               std::span<const std::string> words) {
  return settings::RemoveWords(list, words);
}

}  // namespace nearmiss::engine
