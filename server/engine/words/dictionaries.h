#pragma once
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "dictionaries/hunspell/finder.h"
#include "dictionaries/languages.h"
#include "server/engine/project.h"

// The dictionaries and word lists that a project uses, and the editing of our own lists.
namespace nearmiss::engine {

// The settings of the file. Without one, those of the current folder, with no override for a path.
std::shared_ptr<const settings::Settings> SettingsHere(const Project& project,
                                                       const std::optional<std::string>& file);

// Fails, naming the language, if one of them cannot be loaded.
absl::Status CheckLanguages(std::span<const std::string> names);

struct DictionariesInUse {
  dictionaries::Languages languages;
  std::vector<dictionaries::HunspellFiles> installed;
  std::vector<std::shared_ptr<const dictionaries::WordList>> word_lists;  // Weakest first.
};

absl::StatusOr<DictionariesInUse> ListDictionaries(const Project& project,
                                                   const std::optional<std::string>& file);

// The user's word list, or that of the workspace of a file or folder. An editor's folder that holds
// the path comes first, if one is given.
std::string WordListPath(bool is_for_user, const std::string& path, const std::string& folder = "");

// Both return how many of the words they added or removed. The project must be reloaded to see it.
absl::StatusOr<std::size_t> AddToWordList(const std::string& list,
                                          std::span<const std::string> words);
absl::StatusOr<std::size_t> RemoveFromWordList(const std::string& list,
                                               std::span<const std::string> words);

}  // namespace nearmiss::engine
