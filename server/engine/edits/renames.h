#pragma once
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "server/engine/check/file_check.h"
#include "server/spelling/fixes/fixes.h"

namespace nearmiss::engine {

// The identifiers that --fix-identifiers corrects. A name changes in every place or in none.
class Renames {
 public:
  // Renames nothing.
  Renames() = default;
  // Checks the files for misspelt names, then reads their workspaces for reasons to leave
  // each as it is.
  Renames(FileCheck& check, bool fixes_strings);

  void BlockAll(const std::string& obstacle);

  // Whether the report is for a rename to correct, rather than for a fix of its own.
  static bool Covers(const CheckedFile& file, const spelling::Report& report);

  [[nodiscard]] std::vector<spelling::Fix> FixesIn(const CheckedFile& file) const;

  // Why the name around the report stays, if it would otherwise change.
  [[nodiscard]] std::optional<std::string> WhyLeft(const CheckedFile& file,
                                                   const spelling::Report& report) const;

 private:
  struct Rename {
    std::string new_name;
    std::string obstacle = {};  // Empty if there is none.
    std::string importer = {};  // The first file that imports the old name, if any does.
    bool is_defined = false;
  };

  void Propose(const CheckedFile& file);
  // Looks for the new names, and for uses of the old ones in places that will not change.
  void FindObstacles(const CheckedFile& file, bool will_change);
  void NoteDefinitionsAndImports(const CheckedFile& file);
  void FindObstaclesElsewhere(const std::string& root, const std::set<std::string>& changing);
  void Block(std::string_view name, const std::string& obstacle);

  bool fixes_strings_ = false;
  absl::flat_hash_map<std::string, Rename> by_old_name_;
  absl::flat_hash_map<std::string, std::vector<std::string>> old_names_by_new_;
};

}  // namespace nearmiss::engine
