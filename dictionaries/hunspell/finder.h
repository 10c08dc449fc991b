#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

// Hunspell dictionaries are looked for in $DICPATH and in the system's and the user's folders.
namespace nearmiss::dictionaries {

struct HunspellFiles {
  std::string name;  // "de_DE"
  std::string dic_path;
  std::string aff_path;
};

// Sorted by name.
std::vector<HunspellFiles> InstalledHunspell();

// Takes "de", "de-CH", "de_CH" in any case, or the path of a .dic file with its .aff file beside
// it. NotFound says how to install what is missing.
absl::StatusOr<HunspellFiles> FindHunspell(std::string_view name);

}  // namespace nearmiss::dictionaries
