// What the user has asked for, from our files and from other checkers'.
//
// `discovery` knows which files of a folder hold settings. Each is parsed into a tree of one form
// (`documents`) and read into Layers, by `own_settings` or a reader in `checkers`. A
// SettingsResolver stacks the layers from the user's own down to a file's folder, and merges those
// that apply into the Settings below. `words` reads and edits word lists. What is wrong in a file
// is reported and left out, and the rest applies.
#pragma once
#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dictionaries/word_list.h"
#include "server/base/patterns/regex.h"

namespace nearmiss::settings {

enum class Level { kLikely, kUnknown };
enum class Scope { kAll, kComments, kStrings };

inline constexpr std::array<std::string_view, 2> kLevelNames = {"likely", "unknown"};
inline constexpr std::array<std::string_view, 3> kScopeNames = {"all", "comments", "strings"};

std::optional<Level> ParseLevel(std::string_view name);
std::optional<Scope> ParseScope(std::string_view name);

// Splits at commas and line feeds: "en, de" gives "en" and "de".
std::vector<std::string> SplitList(std::string_view list);

// What applies to one file, from all sources. Files with the same sources share one object, so a
// shared_ptr to it can key a cache.
struct Settings {
  std::vector<std::string> languages = {"en"};
  Level level = Level::kLikely;
  Scope scope = Scope::kAll;
  // Shorter words, in characters, are reported only if forbidden.
  std::size_t min_word_length = 0;
  // The names of the file and of its folders are checked too.
  bool checks_file_names = false;

  // Weakest first.
  std::vector<std::shared_ptr<const dictionaries::WordList>> word_lists;

  // Text that one of these matches is skipped.
  std::vector<base::Regex> ignore_patterns;
  // If there are any, only text that one of these matches is checked.
  std::vector<base::Regex> include_patterns;
  // A word, or a whole identifier, in which one of these occurs is accepted.
  std::vector<base::Regex> accepted_word_patterns;
  std::vector<base::Regex> accepted_identifier_patterns;

  // What the strongest list that has it says of a word, as written. Lists also hold names such as
  // "iPhone" and "x86_64": ask about a whole identifier first, then about its words. An accepted
  // word covers its possessive.
  [[nodiscard]] std::optional<dictionaries::ListedWord> Find(std::string_view word) const;
};

}  // namespace nearmiss::settings
