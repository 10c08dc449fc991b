#pragma once
#include <string>
#include <string_view>
#include <vector>

namespace nearmiss::base {

struct GitSetting {
  std::string
      key;  // "section.name" or "section.Subsection.name". Only a subsection keeps its case.
  std::string value;  // "true" if the name stands alone.

  friend bool operator==(const GitSetting&, const GitSetting&) = default;
};

// Reads the format of git's configuration and of .gitmodules. A malformed line is left out.
std::vector<GitSetting> ParseGitConfig(std::string_view text);

}  // namespace nearmiss::base
