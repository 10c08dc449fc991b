#pragma once
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "server/cli/command_project.h"

// Each action returns the exit status.
namespace nearmiss::cli {

enum class DictFormat { kText, kJson };

struct DictArguments {
  std::vector<std::string> words;
  bool is_for_user = false;
  std::optional<std::string> file;
  std::optional<std::string> language;
  DictFormat format = DictFormat::kText;
};

int PrintDictionaries(const DictArguments& arguments);
int AddWordsNamed(const DictArguments& arguments);
int RemoveWordsNamed(const DictArguments& arguments);
int PrintExplanations(const DictArguments& arguments);

}  // namespace nearmiss::cli
