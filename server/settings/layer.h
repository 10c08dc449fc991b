#pragma once
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "server/base/paths/path_rules.h"
#include "server/settings/path_set.h"
#include "server/settings/settings.h"

namespace nearmiss::settings {

// The other checkers whose settings say which files to check.
enum class Checker { kNone, kCodebook, kCspell, kTypos };

// What one file, or one section of it for certain paths, says. Every tool's settings are read into
// these.
struct Layer {
  struct List {
    std::shared_ptr<const dictionaries::WordList> words;
    std::string name = {};  // If it has one, it counts only once a layer switches that name on.
  };

  std::string source;
  bool is_own = true;
  // Where the globs start. Empty for the root of the workspace of whichever file is asked about.
  std::string folder = {};

  // The layer is for the files that all of these select.
  std::vector<base::PathRules> conditions = {};
  base::PathRules excluded = {};

  // Only other checkers' layers have these. Of those of one checker, the last `included` and the
  // last `is_enabled` count.
  Checker checker = Checker::kNone;
  std::vector<PathCondition> path_conditions = {};  // As `conditions`.
  PathSet skipped = {};
  PathSet included = {};  // If there are any, the other files are excluded.
  std::optional<bool> is_enabled = {};

  std::optional<std::vector<std::string>> languages = {};
  std::vector<std::string> added_languages = {};
  std::optional<Level> level = {};
  std::optional<Scope> scope = {};
  std::optional<std::size_t> min_word_length = {};
  std::optional<bool> checks_file_names = {};

  std::vector<List> lists = {};
  std::vector<std::pair<std::string, bool>> list_switches = {};

  std::vector<base::Regex> ignore_patterns = {};
  std::vector<base::Regex> include_patterns = {};  // Any replace those of weaker layers.
  std::vector<base::Regex> accepted_word_patterns = {};
  std::vector<base::Regex> accepted_identifier_patterns = {};
};

// Weakest first.
using Layers = std::vector<std::shared_ptr<const Layer>>;

// The last single value wins, and lists add up.
Settings MergeLayers(std::span<const Layer* const> layers);

}  // namespace nearmiss::settings
