#include "server/base/paths/path_rules.h"

#include <algorithm>

#include "core/text/strings.h"
#include "server/base/paths/paths.h"

namespace nearmiss::base {
namespace {

// A space after a backslash stays.
std::string_view WithoutTrailingSpaces(std::string_view line) {
  std::size_t end = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == ' ') continue;
    if (line[at] == '\\') ++at;
    end = at + 1;
  }
  return line.substr(0, end);
}

// From the last dot; empty without one.
std::string_view DottedExtension(std::string_view name) {
  return name.substr(std::min(name.rfind('.'), name.size()));
}

}  // namespace

bool PathRules::Add(std::string_view line) {
  line = WithoutTrailingSpaces(line);
  if (line.starts_with('#')) return true;
  std::string_view pattern = line;
  const bool is_negated = pattern.starts_with('!');
  if (is_negated) pattern.remove_prefix(1);
  const bool is_for_folders = pattern.ends_with('/');
  if (is_for_folders) pattern.remove_suffix(1);
  const bool is_anchored = pattern.find('/') != std::string_view::npos;
  if (pattern.starts_with('/')) pattern.remove_prefix(1);
  if (pattern.empty()) return true;
  auto glob = Glob::Compile(pattern);
  if (!glob) return false;

  const std::string_view extension = DottedExtension(glob->suffix());
  if (glob->has_literal_name()) {
    by_name_[glob->suffix()].push_back(rules_.size());
  } else if (!extension.empty()) {
    by_extension_[AbslView(extension)].push_back(rules_.size());
  } else {
    others_.push_back(rules_.size());
  }
  rules_.push_back({std::string(line), is_negated, is_for_folders, is_anchored, *std::move(glob)});
  return true;
}

void PathRules::AddLines(std::string_view text) {
  // In a text with line feeds, a lone CR is part of a name: macOS has a file called "Icon\r".
  const char line_end = text.find('\n') == std::string_view::npos ? '\r' : '\n';
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find(line_end));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    Add(line);
  }
}

const PathRules::Rule* PathRules::LastMatch(std::string_view path, bool is_folder) const {
  const std::string_view name = FileName(path);
  const Rule* last = nullptr;
  const auto try_rules = [&](const Indices& indices) {
    for (auto index = indices.rbegin(); index != indices.rend(); ++index) {
      const Rule& rule = rules_[*index];
      if (last != nullptr && &rule < last) return;
      if (rule.is_for_folders && !is_folder) continue;
      if (rule.glob.Matches(rule.is_anchored ? path : name)) last = &rule;
    }
  };
  const auto try_listed = [&](const auto& table, std::string_view key) {
    if (const auto found = table.find(AbslView(key)); found != table.end())
      try_rules(found->second);
  };
  try_listed(by_name_, name);
  try_listed(by_extension_, DottedExtension(name));
  try_rules(others_);
  return last;
}

const PathRules::Rule* PathRules::Deciding(std::string_view file_path) const {
  if (empty()) return nullptr;
  for (std::size_t slash = file_path.find('/'); slash != std::string_view::npos;
       slash = file_path.find('/', slash + 1)) {
    const Rule* rule = LastMatch(file_path.substr(0, slash), true);
    if (rule != nullptr && !rule->is_negated) return rule;
  }
  return LastMatch(file_path, false);
}

}  // namespace nearmiss::base
