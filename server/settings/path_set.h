#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "server/base/paths/glob.h"

namespace nearmiss::settings {

// The files that another checker's globs select. Unlike the rules of a .gitignore, each glob is for
// a file's whole path, and a negated one wins wherever it stands.
struct PathSet {
  struct Entry {
    std::string text;  // As the settings have it.
    // The absolute folder at which the globs start. Empty for that of the layer.
    std::string root = {};
    bool is_negated = false;
    std::vector<base::Glob> globs = {};
  };

  // The entry that selects a file, or null. `path` is absolute, and `in_layer` is the same path
  // from the layer's folder.
  [[nodiscard]] const Entry* Find(std::string_view path, std::string_view in_layer) const;

  [[nodiscard]] bool empty() const { return entries.empty(); }

  std::vector<Entry> entries = {};
};

// Holds for the files in the set, or for those outside it.
struct PathCondition {
  PathSet paths;
  bool wants_inside = true;
};

}  // namespace nearmiss::settings
