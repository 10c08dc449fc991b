#pragma once
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "server/base/paths/glob.h"

namespace nearmiss::base {

// The lines of a .gitignore file. Paths are relative to its folder.
class PathRules {
 public:
  struct Rule {
    std::string text;
    bool is_negated;
    bool is_for_folders;
    bool is_anchored;  // Else the glob is for the last name alone.
    Glob glob;
  };

  // False if the line is malformed. Comments and blank lines add nothing.
  bool Add(std::string_view line);
  void AddLines(std::string_view text);

  [[nodiscard]] bool empty() const { return rules_.empty(); }

  // The last rule that matches this very path, or null.
  [[nodiscard]] const Rule* LastMatch(std::string_view path, bool is_folder) const;

  // The rule that selects the file or a folder above it; else the negated one that spares the file;
  // else null.
  [[nodiscard]] const Rule* Deciding(std::string_view file_path) const;

 private:
  using Indices = std::vector<std::uint32_t>;

  std::vector<Rule> rules_;
  // Each rule is in one of these, so that a path meets few of them.
  absl::flat_hash_map<std::string, Indices> by_name_;
  absl::flat_hash_map<std::string, Indices> by_extension_;
  Indices others_;
};

}  // namespace nearmiss::base
