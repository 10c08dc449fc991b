#pragma once
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "server/settings/settings.h"

// Each action returns the exit status.
namespace nearmiss {

enum class DictFormat { kText, kJson };

struct DictArguments {
  std::vector<std::string> words;
  bool is_for_user = false;
  std::optional<std::string> file;
  std::optional<std::string> language;
  DictFormat format = DictFormat::kText;
};

// The settings of the file named, or else of the current folder. Their problems are printed.
struct DictSettings {
  explicit DictSettings(const DictArguments& arguments);

  std::shared_ptr<const Settings> settings;
  int exit_status = 0;
};

// The user's word list, or the workspace's.
std::string ChosenWordsPath(const DictArguments& arguments);

// "path:line", relative to the current folder. A line of 0 is left out.
std::string PlaceName(const std::string& path, std::size_t line = 0);

int ListDictionaries(const DictArguments& arguments);
int AddToWordList(const DictArguments& arguments);
int RemoveFromWordList(const DictArguments& arguments);
int ExplainWords(const DictArguments& arguments);

}  // namespace nearmiss
