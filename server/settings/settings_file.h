#pragma once
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "server/settings/documents/document.h"
#include "server/settings/layer.h"
#include "server/settings/source_files.h"

namespace nearmiss::settings {

// One settings file while it is read: what the readers of all tools' files share. The methods that
// take a node do nothing for one that is absent, and report what is wrong with any other.
class SettingsFile {
 public:
  // `folder` is that of Layer.
  SettingsFile(SourceFiles& files, std::string path, std::string folder, bool is_own);

  [[nodiscard]] SourceFiles& files() const { return files_; }
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const std::string& folder() const { return folder_; }

  // The same file, but its relative paths start at folder().
  [[nodiscard]] SettingsFile WithPathsFromFolder() const;

  // Parses the file in the syntax that its name implies. A file that is mostly about something else
  // is parsed only if it holds `marker`. The result is a table, or absent.
  [[nodiscard]] DocumentNode Parse(std::string_view marker = "") const;

  [[nodiscard]] Layer NewLayer() const { return {path_, is_own_, folder_}; }

  // An error in our own file; in another tool's, a note that something is not honoured.
  void Report(std::size_t line, std::string_view problem) const;
  // Reports together the keys of a table that are not among `known`.
  void ReportOtherKeys(const DocumentNode& table,
                       std::initializer_list<std::string_view> known) const;

  // A text, or the texts of a list.
  [[nodiscard]] std::vector<const DocumentNode*> Texts(const DocumentNode& node) const;
  // The tables of a list.
  [[nodiscard]] std::vector<const DocumentNode*> Tables(const DocumentNode& node) const;
  [[nodiscard]] std::optional<bool> Flag(const DocumentNode& node) const;
  [[nodiscard]] std::optional<std::size_t> Count(const DocumentNode& node) const;

  // Makes absolute a path that is relative to this file, or starts with `~/`.
  [[nodiscard]] std::string Resolve(std::string_view written) const;

  // The globs without braces that one stands for. None if it is past a limit.
  [[nodiscard]] std::vector<std::string> ExpandGlob(std::string_view glob, std::size_t line) const;
  // A glob as in .gitignore, which may also have braces or start with `./`.
  void AddGlob(std::string_view glob, std::size_t line, base::PathRules& rules) const;
  [[nodiscard]] base::PathRules Globs(const DocumentNode& node) const;

  void AddPattern(absl::StatusOr<base::Regex> regex, std::size_t line,
                  std::vector<base::Regex>& patterns) const;
  [[nodiscard]] std::vector<base::Regex> Patterns(const DocumentNode& node,
                                                  std::string_view flags) const;

  void AddAccepted(const DocumentNode& node, dictionaries::WordList& list) const;
  void AddForbidden(const DocumentNode& node, dictionaries::WordList& list) const;
  void AddWordFile(const std::string& path, WordFormat format, std::size_t line, Layer& layer,
                   std::string name = "") const;

  // The languages named that are built in or installed; nothing if there are none.
  [[nodiscard]] std::optional<std::vector<std::string>> Languages(const DocumentNode& node) const;

 private:
  [[nodiscard]] std::vector<const DocumentNode*> Items(const DocumentNode& node,
                                                       DocumentNode::Kind kind,
                                                       std::string_view expected) const;

  SourceFiles& files_;
  std::string path_;
  std::string folder_;
  std::string base_;  // Where relative paths start.
  bool is_own_;
};

void AddWord(dictionaries::WordEntry entry, std::size_t line, dictionaries::WordList& list);

// Adds the list to the layer unless it is empty.
void AddList(dictionaries::WordList list, Layer& layer, std::string name = "");

void AddLayer(Layer layer, Layers& layers);

}  // namespace nearmiss::settings
