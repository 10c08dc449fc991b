#include "server/base/git/submodules.h"

#include "server/base/files/file_io.h"
#include "server/base/git/config_syntax.h"
#include "server/base/paths/paths.h"

namespace nearmiss::base {

std::vector<std::string> ListedSubmodules(const std::string& folder) {
  std::vector<std::string> paths;
  for (const auto& [key, value] :
       ParseGitConfig(ReadFile(JoinPath(folder, ".gitmodules")).value_or(""))) {
    if (key.starts_with("submodule.") && key.ends_with(".path"))
      paths.push_back(NormalPath(JoinPath(folder, value)));
  }
  return paths;
}

}  // namespace nearmiss::base
