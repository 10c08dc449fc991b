#include "server/settings/checkers/cspell_paths.h"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/settings/checkers/file_types.h"
#include "server/settings/checkers/globs.h"

namespace nearmiss::settings {
namespace {

constexpr std::array<std::string_view, 3> kProjectVariables = {"${workspaceFolder}",
                                                               "${workspaceRoot}", "${cwd}"};

// `@(a|b)` and `?(a|b)` become braces. Nothing if the glob has another kind of group.
std::optional<std::string> WithoutExtendedGroups(std::string glob) {
  for (std::size_t open = 0; (open = glob.find('(', open + 1)) != std::string::npos;) {
    const char sign = glob[open - 1];
    const std::size_t close = glob.find_first_of("()", open + 1);
    if (!absl::StrContains("@?*+!", sign)) continue;
    if ((sign != '@' && sign != '?') || close == std::string::npos || glob[close] == '(')
      return std::nullopt;
    const std::string choices =
        absl::StrReplaceAll(glob.substr(open + 1, close - open - 1), {{"|", ","}});
    const bool is_choice = sign == '?' || absl::StrContains(choices, ',');
    glob.replace(open - 1, close - open + 2,
                 is_choice ? Concat("{", choices, sign == '?' ? ",}" : "}") : choices);
    --open;
  }
  return glob;
}

// Moves any start that names a folder from the glob to the entry. Returns whether there was one.
bool TakeRoot(const CspellRoots& roots, std::string_view& glob, PathSet::Entry& entry) {
  const std::size_t size = glob.size();
  for (const std::string_view variable : kProjectVariables) {
    if (!glob.starts_with(variable)) continue;
    glob.remove_prefix(variable.size());
    entry.root.clear();
  }
  while (glob.starts_with("./") || glob.starts_with("../") || glob.starts_with('/')) {
    if (const std::string& root = entry.root.empty() ? roots.project : entry.root;
        glob.starts_with("../") && !root.empty())
      entry.root = std::string(base::ParentPath(root));
    glob.remove_prefix(glob.find('/') + 1);
  }
  return glob.size() < size;
}

std::vector<std::string> WholePathGlobs(std::string_view glob, bool is_anchored, CspellGlobs kind) {
  const bool is_folder = glob.ends_with('/');
  if (is_folder) glob.remove_suffix(1);
  if (glob.empty() || glob == ".") return {"**"};
  const bool is_anywhere =
      kind == CspellGlobs::kIgnoring && !is_anchored && glob.find('/') == std::string_view::npos;
  const std::string path = Concat(is_anywhere ? "**/" : "", glob);
  if (is_folder) return {path + "/**"};
  const bool may_be_folder =
      kind == CspellGlobs::kIgnoring || glob.find_first_of("*?[{") == std::string_view::npos;
  return may_be_folder ? std::vector{path, path + "/**"} : std::vector{path};
}

}  // namespace

std::string CspellRoots::Locate(const SettingsFile& file, std::string_view written) const {
  for (const std::string_view variable : kProjectVariables) {
    if (written.starts_with(variable))
      return file.Resolve(Concat(project.empty() ? "." : project, written.substr(variable.size())));
  }
  return file.Resolve(written);
}

PathSet ReadCspellGlobs(const SettingsFile& file, const CspellRoots& roots,
                        const DocumentNode& node, CspellGlobs kind) {
  PathSet paths;
  const bool is_list = node.kind == DocumentNode::Kind::kList;
  for (const DocumentNode& item : is_list ? std::span(node.children) : std::span(&node, 1)) {
    const std::string& text = (item["glob"] ? item["glob"] : item).text;
    if (text.empty() || text.starts_with('#')) continue;
    const std::size_t negations =
        text.starts_with("!(") ? 0 : std::min(text.find_first_not_of('!'), text.size());
    PathSet::Entry entry{text, item["root"] ? roots.Locate(file, item["root"].text) : roots.globs,
                         negations % 2 == 1};
    std::optional<std::string> plain = WithoutExtendedGroups(text.substr(negations));
    if (!plain) {
      file.Report(item.line, Concat("extended glob '", text, "'"));
      // It is safer to check too many files than too few.
      if (kind == CspellGlobs::kIgnoring || entry.is_negated) continue;
      plain = "**";
    }
    std::string_view glob = *plain;
    if (glob.starts_with("**")) entry.root.clear();
    const bool is_anchored = TakeRoot(roots, glob, entry);
    const CspellGlobs meant = entry.is_negated ? CspellGlobs::kIgnoring : kind;
    AddEntry(file, item.line, std::move(entry), WholePathGlobs(glob, is_anchored, meant), paths);
  }
  return paths;
}

PathCondition ReadCspellFileTypes(const SettingsFile& file, const DocumentNode& ids) {
  PathSet named;
  PathSet negated;
  for (const DocumentNode* list : file.Texts(ids)) {
    for (absl::string_view written :
         absl::StrSplit(list->text, absl::ByAnyChar(",|; "), absl::SkipEmpty())) {
      PathSet& paths = absl::ConsumePrefix(&written, "!") ? negated : named;
      const std::string id = absl::AsciiStrToLower(written);
      std::optional<std::vector<std::string>> names = NamesOfCspellType(id);
      if (id == "*") names.emplace(1, "*");
      if (!names) {
        file.Report(list->line, Concat("languageId '", id, "' beyond the files *.", id));
        names.emplace(1, "*." + id);
      }
      for (std::string& name : *names) name.insert(0, "**/");
      AddEntry(file, list->line, {id}, *names, paths);
    }
  }
  const bool wants_inside = !named.empty();
  return {wants_inside ? std::move(named) : std::move(negated), wants_inside};
}

}  // namespace nearmiss::settings
