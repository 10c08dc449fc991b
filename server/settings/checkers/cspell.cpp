#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/settings/checkers/other_checkers.h"
#include "server/syntax/types/type_globs.h"

namespace nearmiss::settings {
namespace {

constexpr std::size_t kMaxCspellImports = 100;

std::string WithRootFolder(std::string_view text, std::string_view root) {
  const absl::string_view folder = AbslView(root);
  return absl::StrReplaceAll(
      AbslView(text),
      {{"${workspaceFolder}", folder}, {"${workspaceRoot}", folder}, {"${cwd}", folder}});
}

bool IsScriptName(std::string_view path) {
  return std::ranges::any_of(std::array{".js", ".cjs", ".mjs", ".ts", ".cts", ".mts"},
                             [&](const char* ending) { return path.ends_with(ending); });
}

bool IsAddress(const std::string& path) { return absl::StrContains(path, "://"); }

base::PathRules CspellGlobs(const SettingsFile& file, const DocumentNode& node) {
  base::PathRules rules;
  const bool is_list = node.kind == DocumentNode::Kind::kList;
  for (const DocumentNode& item : is_list ? std::span(node.children) : std::span(&node, 1)) {
    const std::string glob = WithRootFolder((item["glob"] ? item["glob"] : item).text, "");
    const auto has = [&](const char* part) { return absl::StrContains(glob, part); };
    if (std::ranges::any_of(std::array{"@(", "+(", "!(", "?(", "*("}, has)) {
      file.Report(item.line, Concat("extended glob '", glob, "'"));
    } else {
      file.AddGlob(glob, item.line, rules);
    }
  }
  return rules;
}

base::PathRules CspellFileTypes(const SettingsFile& file, const DocumentNode& types) {
  base::PathRules rules;
  for (const DocumentNode* list : file.Texts(types)) {
    for (const std::string& type : SplitList(list->text)) syntax::AddFileTypeGlobs(type, rules);
  }
  if (!types) rules.Add("*");
  return rules;
}

void AddCspellWords(const SettingsFile& file, const DocumentNode& table,
                    dictionaries::WordList& words) {
  const dictionaries::CaseRule rule = file.Flag(table["caseSensitive"]).value_or(false)
                                          ? dictionaries::CaseRule::kKeepCapitals
                                          : dictionaries::CaseRule::kAny;
  for (const char* key : {"userWords", "words"}) {
    for (const DocumentNode* word : file.Texts(table[key])) {
      auto entry = ParseWordLine(word->text, WordFormat::kCspell);
      if (!entry) continue;
      if (!entry->is_forbidden) entry->case_rule = rule;
      AddWord(*std::move(entry), word->line, words);
    }
  }
  // YAML reads an unquoted `bad: good` as a table.
  DocumentNode flagged = table["flagWords"];
  for (DocumentNode& item : flagged.children) {
    if (item.children.size() != 1) continue;
    item.text = Concat(item.children[0].key, ":", item.children[0].text);
    item.kind = DocumentNode::Kind::kText;
  }
  file.AddForbidden(flagged, words);
  file.AddAccepted(table["ignoreWords"], words);
}

// Reads a file with all that it imports, which share the names of patterns and dictionaries.
class CspellReader {
 public:
  CspellReader(const SettingsFile& top, Layers& layers) : top_(top), layers_(layers) {}

  void ReadTop(const DocumentNode& table) {
    seen_.insert(base::RealPath(top_.path()));
    ReadTable(top_, table, {});
    std::erase_if(wanted_, [&](const std::string& name) { return defined_.contains(name); });
    if (!wanted_.empty()) {
      top_.Report(0, Concat("dictionaries that come with cspell: ", absl::StrJoin(wanted_, ", ")));
    }
  }

 private:
  void ReadTable(const SettingsFile& file, const DocumentNode& table,
                 const std::vector<base::PathRules>& conditions) {
    for (const DocumentNode* name : file.Texts(table["import"])) Import(file, *name, conditions);
    file.ReportOtherKeys(
        table,
        {"words", "userWords", "flagWords", "ignoreWords", "caseSensitive", "ignorePaths", "files",
         "globRoot", "enabled", "ignoreRegExpList", "includeRegExpList", "patterns",
         "dictionaryDefinitions", "customDictionaries", "dictionaries", "language", "minWordLength",
         "overrides", "filename", "languageSettings", "languageId", "locale", "import",
         // These change no report.
         "$schema", "version", "name", "id", "description", "useGitignore", "enableGlobDot",
         "enableFiletypes", "cache", "reporters", "numSuggestions", "maxNumberOfProblems",
         "maxDuplicateProblems", "diagnosticLevel", "showStatus", "readonly", "noConfigSearch"});
    Layer layer = file.NewLayer();
    if (table["globRoot"]) layer.folder = Locate(file, table["globRoot"].text);
    layer.conditions = conditions;
    layer.excluded = CspellGlobs(file, table["ignorePaths"]);
    if (!file.Flag(table["enabled"]).value_or(true)) layer.excluded.Add("*");
    layer.included = CspellGlobs(file, table["files"]);
    layer.languages = file.Languages(table["language"]);
    layer.min_word_length = file.Count(table["minWordLength"]);
    ReadPatterns(file, table, layer);
    ReadDictionaries(file, table, layer);
    dictionaries::WordList words(file.path());
    AddCspellWords(file, table, words);
    AddList(std::move(words), layer);
    const SettingsFile rooted(file.files(), file.path(), layer.folder, /*is_own=*/false);
    AddLayer(std::move(layer), layers_);

    const auto read_section = [&](const DocumentNode& section, base::PathRules condition) {
      std::vector<base::PathRules> narrower = conditions;
      narrower.push_back(std::move(condition));
      ReadTable(rooted, section, narrower);
    };
    for (const DocumentNode* section : file.Tables(table["languageSettings"])) {
      read_section(*section, CspellFileTypes(file, (*section)["languageId"]));
    }
    for (const DocumentNode* section : file.Tables(table["overrides"])) {
      read_section(*section, CspellGlobs(file, (*section)["filename"]));
    }
  }

  [[nodiscard]] std::string Locate(const SettingsFile& file, std::string_view written) const {
    return file.Resolve(WithRootFolder(written, top_.folder().empty() ? "." : top_.folder()));
  }

  // Beside the file, or in an installed package.
  [[nodiscard]] std::optional<std::string> FindImport(const SettingsFile& file,
                                                      const std::string& name) const {
    if (std::string path = Locate(file, name); file.files().IsFile(path)) return path;
    for (std::string_view folder = base::ParentPath(file.path()); folder != "/";
         folder = base::ParentPath(folder)) {
      for (const char* inner : {"", "/cspell-ext.json", "/cspell.json"}) {
        std::string path = base::NormalPath(Concat(folder, "/node_modules/", name, inner));
        if (file.files().IsFile(path)) return path;
      }
    }
    return std::nullopt;
  }

  void Import(const SettingsFile& file, const DocumentNode& name,
              const std::vector<base::PathRules>& conditions) {
    const auto refuse = [&](std::string_view why) {
      file.Report(name.line, Concat("import '", name.text, "': ", why));
    };
    if (IsAddress(name.text)) return refuse("nothing is downloaded");
    if (IsScriptName(name.text)) return refuse("scripts are never run");
    const auto path = FindImport(file, name.text);
    if (!path) return refuse("no such file");
    if (seen_.size() > kMaxCspellImports) {
      return refuse(Concat("past the limit of ", kMaxCspellImports, " imports"));
    }
    if (!seen_.insert(base::RealPath(*path)).second) return;
    // Shared settings in a package or a side folder are meant for the importer's files.
    const std::string_view own_folder = base::ParentPath(*path);
    const SettingsFile imported(
        file.files(), *path,
        std::string(base::IsInside(file.folder(), own_folder) ? own_folder : file.folder()),
        /*is_own=*/false);
    ReadTable(imported, imported.Parse(), conditions);
  }

  void ReadPatterns(const SettingsFile& file, const DocumentNode& table, Layer& layer) {
    for (const DocumentNode* definition : file.Tables(table["patterns"])) {
      std::vector<base::Regex> patterns;
      for (const DocumentNode* pattern : file.Texts((*definition)["pattern"])) {
        file.AddPattern(base::Regex::CompileCspell(pattern->text), pattern->line, patterns);
      }
      named_patterns_[absl::AsciiStrToLower((*definition)["name"].text)] = std::move(patterns);
    }
    const auto read_list = [&](const char* key, std::vector<base::Regex>& patterns) {
      for (const DocumentNode* entry : file.Texts(table[key])) {
        const auto named = named_patterns_.find(absl::AsciiStrToLower(entry->text));
        if (named == named_patterns_.end()) {
          file.AddPattern(base::Regex::CompileCspell(entry->text), entry->line, patterns);
        } else {
          patterns.insert(patterns.end(), named->second.begin(), named->second.end());
        }
      }
    };
    read_list("ignoreRegExpList", layer.ignore_patterns);
    read_list("includeRegExpList", layer.include_patterns);
  }

  void Define(const SettingsFile& file, const DocumentNode& definition, const std::string& name,
              Layer& layer) {
    defined_.insert(name);
    dictionaries::WordList words(file.path());
    AddCspellWords(file, definition, words);
    AddList(std::move(words), layer, name);
    const DocumentNode& path = definition["path"];
    if (IsAddress(path.text)) {
      file.Report(path.line, Concat("dictionary '", path.text, "': nothing is downloaded"));
    } else if (path.text.ends_with(".gz") || path.text.ends_with("trie")) {
      file.Report(path.line,
                  Concat("dictionary '", path.text, "': only plain word lists are read"));
    } else if (path) {
      file.AddWordFile(Locate(file, path.text), WordFormat::kCspell, path.line, layer, name);
    }
  }

  void ReadDictionaries(const SettingsFile& file, const DocumentNode& table, Layer& layer) {
    for (const DocumentNode* definition : file.Tables(table["dictionaryDefinitions"])) {
      Define(file, *definition, (*definition)["name"].text, layer);
    }
    for (const DocumentNode& custom : table["customDictionaries"].children) {
      if (custom["path"]) Define(file, custom, custom.key, layer);
      layer.list_switches.emplace_back(custom.key, custom.text != "false");
    }
    for (const DocumentNode* entry : file.Texts(table["dictionaries"])) {
      const std::size_t negations =
          std::min(entry->text.find_first_not_of('!'), entry->text.size());
      const std::string name = entry->text.substr(negations);
      layer.list_switches.emplace_back(name, negations % 2 == 0);
      if (negations % 2 == 0) wanted_.insert(name);
    }
  }

  const SettingsFile& top_;
  Layers& layers_;
  std::set<std::string> seen_;  // Each file is read once, which ends cycles.
  std::map<std::string, std::vector<base::Regex>> named_patterns_;
  std::set<std::string> defined_;
  std::set<std::string> wanted_;
};

}  // namespace

bool ReadCspell(const SettingsFile& file, Layers& layers) {
  if (IsScriptName(file.path())) {
    file.Report(0, "the whole file: scripts are never run; write it as JSON or YAML");
    return false;
  }
  const bool is_package = base::FileName(file.path()) == "package.json";
  const DocumentNode root = file.Parse(is_package ? "\"cspell\"" : "");
  if (is_package && root["cspell"].kind != DocumentNode::Kind::kTable) return false;
  CspellReader(file, layers).ReadTop(is_package ? root["cspell"] : root);
  return true;
}

bool ReadCspellInVsCode(const SettingsFile& file, Layers& layers) {
  constexpr std::string_view kPrefix = "cSpell.";
  DocumentNode root = file.Parse(kPrefix);
  std::erase_if(root.children,
                [&](const DocumentNode& value) { return !value.key.starts_with(kPrefix); });
  if (root.children.empty()) return false;
  for (DocumentNode& value : root.children) value.key.erase(0, kPrefix.size());
  // The editor takes relative paths from the workspace's folder, not from this file's.
  CspellReader(file.WithPathsFromFolder(), layers).ReadTop(root);
  return true;
}

}  // namespace nearmiss::settings
