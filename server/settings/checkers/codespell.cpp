#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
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

// Converts an fnmatch pattern to a glob. In fnmatch a star also matches slashes; that is kept only
// for stars at either end of a name.
std::string FromFnmatch(const std::string& pattern) {
  std::vector<std::string> names = absl::StrSplit(pattern, '/', absl::SkipEmpty());
  if (names.size() <= 1) return pattern;
  for (std::string& name : names) {
    const bool is_first = &name == &names.front();
    if (name == "*" && is_first) {
      name = "**";
    } else if (name.ends_with('*') && &name != &names.back()) {
      name += "/**";
    } else if (name.starts_with('*')) {
      name.insert(0, "**/");
    }
  }
  return absl::StrJoin(names, "/");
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

bool ReadCodespell(const SettingsFile& file, Layers& layers) {
  const DocumentNode root = file.Parse("codespell");
  const DocumentNode& table =
      file.path().ends_with(".toml") ? root["tool"]["codespell"] : root["codespell"];
  if (!table) return false;
  file.ReportOtherKeys(
      table, {"skip", "ignore-words-list", "ignore-words", "ignore-regex", "ignore-multiline-regex",
              "exclude-file", "dictionary",
              // These change no report: addresses are skipped, hidden files read.
              "uri-ignore-words-list", "check-hidden", "count", "summary", "quiet-level",
              "interactive", "write-changes", "context", "enable-colors", "disable-colors"});
  Layer layer = file.NewLayer();
  ForEachCodespellItem(file, table["skip"], [&](const std::string& glob, std::size_t line) {
    file.AddGlob(FromFnmatch(glob), line, layer.excluded);
  });
  layer.ignore_patterns = file.Patterns(table["ignore-regex"], "m");
  for (base::Regex& regex : file.Patterns(table["ignore-multiline-regex"], "s")) {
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
