#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/settings/checkers/globs.h"
#include "server/settings/checkers/other_checkers.h"

namespace nearmiss::settings {
namespace {

// Calls visit(item, line) for the items of a comma-separated string, or of a list of those.
template <typename Visit>
void ForEachCodespellItem(const SettingsFile& file, const DocumentNode& node, Visit visit) {
  for (const DocumentNode* list : file.Texts(node)) {
    for (const std::string& item : SplitList(list->text)) visit(item, list->line);
  }
}

// codespell tries a pattern of fnmatch on the name and the path of each file and folder. A path
// starts with `./` or not, as codespell was called, and a pattern counts if it matches either.
std::vector<std::string> GlobsOfSkip(std::string_view written) {
  std::string pattern = absl::StrReplaceAll(
      AbslView(written), {{"\\", "\\\\"}, {"{", "\\{"}, {"}", "\\}"}, {"[^", "[\\^"}});
  if (pattern.ends_with('/')) pattern.pop_back();
  std::vector<std::string> paths;
  if (pattern.find('/') == std::string::npos) paths.push_back("**/" + pattern);
  if (pattern.starts_with("*/")) paths.push_back(WithStarsAcrossFolders(pattern.substr(2)));
  paths.push_back(WithStarsAcrossFolders(pattern.substr(pattern.starts_with("./") ? 2 : 0)));
  for (std::string& path : paths) path += "{,/**}";
  return paths;
}

// Python reads `a{,9}` as a count, and PCRE2 as text.
std::vector<base::Regex> PythonPatterns(const SettingsFile& file, DocumentNode node,
                                        std::string_view flags) {
  node.text = absl::StrReplaceAll(node.text, {{"\\\\", "\\\\"}, {"\\{", "\\{"}, {"{,", "{0,"}});
  return file.Patterns(node, flags);
}

const DocumentNode& CodespellTable(const SettingsFile& file, const DocumentNode& root) {
  return file.path().ends_with(".toml") ? root["tool"]["codespell"] : root["codespell"];
}

// In an INI file the key alone sets a flag, whatever its value.
bool IsCodespellFlagSet(const SettingsFile& file, const DocumentNode& node) {
  return node && !(file.path().ends_with(".toml") && node.text == "false");
}

// Of the files in one folder, a later one replaces a key of an earlier.
void DropReplacedKeys(const SettingsFile& file, DocumentNode& table) {
  const std::string_view name = base::FileName(file.path());
  for (const std::string_view later : {".codespellrc", "setup.cfg"}) {
    if (later == name) return;
    const SettingsFile other(file.files(), base::JoinPath(base::ParentPath(file.path()), later),
                             file.folder(), /*is_own=*/false);
    if (!file.files().IsFile(other.path())) continue;
    const DocumentNode root = other.Parse("codespell");
    std::erase_if(table.children, [&](const DocumentNode& value) {
      return static_cast<bool>(CodespellTable(other, root)[value.key]);
    });
  }
}

// Lines to skip become patterns, each short enough to compile.
void ReadExcludedLines(const SettingsFile& file, const std::string& path, std::size_t line,
                       Layer& layer) {
  constexpr std::size_t kPatternBytes = 8000;
  const auto text = file.files().Read(path);
  if (!text.ok()) return file.Report(line, StdView(text.status().message()));
  std::vector<std::string> groups;
  for (const absl::string_view excluded : absl::StrSplit(*text, '\n', absl::SkipWhitespace())) {
    if (groups.empty() || groups.back().size() > kPatternBytes) groups.emplace_back();
    std::string& group = groups.back();
    if (!group.empty()) group += '|';
    for (const char byte : absl::StripTrailingAsciiWhitespace(excluded)) {
      if (absl::ascii_ispunct(byte)) group += '\\';
      group += byte;
    }
  }
  for (const std::string& group : groups) {
    file.AddPattern(base::Regex::Compile(Concat("^(?:", group, ")[ \\t]*$")), line,
                    layer.ignore_patterns);
  }
}

}  // namespace

bool ReadCodespell(const SettingsFile& found, Layers& layers) {
  // A file in a side folder is passed to codespell by name, and is read for the folder above.
  if (base::ascii::IsListed(base::FileName(found.folder()), ".codespell .config") &&
      !base::IsRepository(found.folder()))
    return false;
  const SettingsFile file = found.WithPathsFromFolder();
  DocumentNode table = CodespellTable(file, file.Parse("codespell"));
  if (!table) return false;
  DropReplacedKeys(file, table);
  file.ReportOtherKeys(
      table, {"skip", "ignore-words-list", "ignore-words", "ignore-regex", "ignore-multiline-regex",
              "exclude-file", "dictionary", "check-filenames",
              // These change no report: addresses are skipped, hidden files read.
              "uri-ignore-words-list", "check-hidden", "count", "summary", "quiet-level",
              "interactive", "write-changes", "context", "enable-colors", "disable-colors"});
  Layer layer = file.NewLayer();
  if (IsCodespellFlagSet(file, table["check-filenames"])) layer.checks_file_names = true;
  ForEachCodespellItem(file, table["skip"], [&](const std::string& glob, std::size_t line) {
    AddEntry(file, line, {glob}, GlobsOfSkip(glob), layer.skipped);
  });
  layer.ignore_patterns = PythonPatterns(file, table["ignore-regex"], "l");
  for (base::Regex& regex : PythonPatterns(file, table["ignore-multiline-regex"], "s")) {
    layer.ignore_patterns.push_back(std::move(regex));
  }
  ForEachCodespellItem(file, table["exclude-file"], [&](const std::string& name, std::size_t line) {
    ReadExcludedLines(file, file.Resolve(name), line, layer);
  });
  ForEachCodespellItem(file, table["dictionary"], [&](const std::string& name, std::size_t line) {
    if (name != "-") file.AddWordFile(file.Resolve(name), WordFormat::kCodespellTypos, line, layer);
  });
  ForEachCodespellItem(file, table["ignore-words"], [&](const std::string& name, std::size_t line) {
    file.AddWordFile(file.Resolve(name), WordFormat::kCodespellIgnored, line, layer);
  });
  dictionaries::WordList words(file.path());
  ForEachCodespellItem(file, table["ignore-words-list"],
                       [&](const std::string& word, std::size_t line) {
                         AddWord(CodespellIgnoredWord(word), line, words);
                       });
  AddList(std::move(words), layer);
  AddLayer(std::move(layer), layers);
  return true;
}

}  // namespace nearmiss::settings
