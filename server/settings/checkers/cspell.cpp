#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/settings/checkers/cspell_sections.h"
#include "server/settings/checkers/other_checkers.h"

namespace nearmiss::settings {
namespace {

// In cspell, these win over each other by their kind and not by their place. Weakest first.
enum class CspellList { kWords, kFlagged, kIgnored };

void AddCspellWords(const SettingsFile& file, const DocumentNode& table, CspellList kind,
                    bool is_case_sensitive, dictionaries::WordList& words) {
  if (kind == CspellList::kIgnored) return file.AddAccepted(table["ignoreWords"], words);
  if (kind == CspellList::kFlagged) {
    // YAML reads an unquoted `bad: good` as a table.
    DocumentNode flagged = table["flagWords"];
    for (DocumentNode& item : flagged.children) {
      if (item.children.size() != 1) continue;
      item.text = Concat(item.children[0].key, ":", item.children[0].text);
      item.kind = DocumentNode::Kind::kText;
    }
    return file.AddForbidden(flagged, words);
  }
  for (const char* key : {"userWords", "words"}) {
    for (const DocumentNode* word : file.Texts(table[key])) {
      auto entry = ParseWordLine(word->text, WordFormat::kCspell);
      if (!entry) continue;
      if (!entry->is_forbidden && is_case_sensitive)
        entry->case_rule = dictionaries::CaseRule::kKeepCapitals;
      AddWord(*std::move(entry), word->line, words);
    }
  }
}

void ReportCspellKeys(const CspellSections::Section& section) {
  using enum CspellSections::Section::Kind;
  const SettingsFile& file = section.source->file;
  const DocumentNode& table = *section.table;
  const auto only_in = [&](auto kind, std::string_view key) {
    return section.kind == kind ? key : "";
  };
  // We always do the opposite of these values.
  const auto unless = [&](std::string_view key, std::string_view value) {
    return table[key].text == value ? "" : key;
  };
  const bool replaces_imported = table["version"].text == "0.1" && table["import"];
  const bool disables_type =
      std::ranges::any_of(table["enableFiletypes"].children,
                          [](const DocumentNode& type) { return type.text.starts_with('!'); });
  file.ReportOtherKeys(
      table,
      {"words", "userWords", "flagWords", "ignoreWords", "caseSensitive", "enabled",
       "ignoreRegExpList", "includeRegExpList", "patterns", "dictionaryDefinitions",
       "customDictionaries", "dictionaries", "language", "minWordLength", "languageSettings",
       only_in(kFile, "ignorePaths"), only_in(kFile, "files"), only_in(kFile, "globRoot"),
       only_in(kFile, "overrides"), only_in(kFile, "import"), only_in(kOverride, "filename"),
       only_in(kLanguageSettings, "languageId"), only_in(kLanguageSettings, "locale"),
       only_in(kLanguageSettings, "local"), unless("useGitignore", "false"),
       unless("enableGlobDot", "false"), unless("noConfigSearch", "true"),
       unless("allowCompoundWords", "true"), replaces_imported ? "" : "version",
       disables_type ? "" : "enableFiletypes",
       // These change no report.
       "$schema", "name", "id", "description", "cache", "reporters", "numSuggestions",
       "maxNumberOfProblems", "maxDuplicateProblems", "diagnosticLevel", "showStatus", "readonly"});
}

// Reads a file with all that it imports, which share the names of patterns and dictionaries.
class CspellReader {
 public:
  CspellReader(const SettingsFile& top, const DocumentNode& table, Layers& layers)
      : top_(top), sections_(top, table), layers_(layers) {}

  void Read() {
    for (const Section& section : sections_.all()) {
      ReportCspellKeys(section);
      if (section.kind != Section::Kind::kFile) continue;
      NotePatterns(section, named_patterns_);
      is_case_sensitive_ = IsCaseSensitive(section);
    }
    for (const Section& section : sections_.all()) ReadSection(section);
    for (const CspellList kind : {CspellList::kFlagged, CspellList::kIgnored}) {
      for (const Section& section : sections_.all()) {
        Layer layer = LayerFor(section);
        AddWords(section, kind, layer);
        if (!layer.lists.empty()) AddLayer(std::move(layer), layers_);
      }
    }
    for (auto& [negations, layer] : switches_) AddLayer(std::move(layer), layers_);
    ReadFileGlobs();
    std::erase_if(wanted_, [&](const std::string& name) { return defined_.contains(name); });
    if (!wanted_.empty())
      top_.Report(0, Concat("dictionaries that come with cspell: ", absl::StrJoin(wanted_, ", ")));
  }

 private:
  using Section = CspellSections::Section;

  struct NamedPattern {
    const SettingsFile* file;
    const DocumentNode* pattern;
  };
  // By the name in lower case.
  using NamedPatterns = std::map<std::string, NamedPattern>;

  static Layer LayerFor(const Section& section) {
    Layer layer = section.source->file.NewLayer();
    layer.checker = Checker::kCspell;
    layer.path_conditions = section.conditions;
    return layer;
  }

  [[nodiscard]] bool IsCaseSensitive(const Section& section) const {
    return section.source->file.Flag((*section.table)["caseSensitive"])
        .value_or(is_case_sensitive_);
  }

  void AddWords(const Section& section, CspellList kind, Layer& layer) const {
    const SettingsFile& file = section.source->file;
    dictionaries::WordList words(file.path());
    AddCspellWords(
        file, *section.table, kind,
        section.kind == Section::Kind::kFile ? is_case_sensitive_ : IsCaseSensitive(section),
        words);
    AddList(std::move(words), layer);
  }

  void ReadSection(const Section& section) {
    const SettingsFile& file = section.source->file;
    const DocumentNode& table = *section.table;
    Layer layer = LayerFor(section);
    layer.is_enabled = file.Flag(table["enabled"]);
    layer.languages = file.Languages(table["language"]);
    layer.min_word_length = file.Count(table["minWordLength"]);
    NamedPatterns own_patterns;
    if (section.kind != Section::Kind::kFile) NotePatterns(section, own_patterns);
    layer.ignore_patterns = Patterns(file, table["ignoreRegExpList"], own_patterns);
    layer.include_patterns = Patterns(file, table["includeRegExpList"], own_patterns);
    ReadDictionaries(section, layer);
    AddWords(section, CspellList::kWords, layer);
    AddLayer(std::move(layer), layers_);
  }

  // The `files` of all imports add up to one list.
  void ReadFileGlobs() {
    PathSet included;
    for (const Section& section : sections_.all()) {
      if (section.kind != Section::Kind::kFile) continue;
      const auto& [file, table, roots] = *section.source;
      Layer layer = LayerFor(section);
      layer.skipped = ReadCspellGlobs(file, roots, table["ignorePaths"], CspellGlobs::kIgnoring);
      PathSet own = ReadCspellGlobs(file, roots, table["files"], CspellGlobs::kIncluding);
      std::ranges::move(own.entries, std::back_inserter(included.entries));
      if (file.path() == top_.path()) layer.included = included;
      // With only negated globs, the files are those named on cspell's command line.
      if (std::ranges::all_of(layer.included.entries, &PathSet::Entry::is_negated)) {
        PathSet negated = std::exchange(layer.included, {});
        for (PathSet::Entry& entry : negated.entries) {
          entry.is_negated = false;
          layer.skipped.entries.push_back(std::move(entry));
        }
      }
      AddLayer(std::move(layer), layers_);
    }
  }

  static void NotePatterns(const Section& section, NamedPatterns& named) {
    const SettingsFile& file = section.source->file;
    for (const DocumentNode* definition : file.Tables((*section.table)["patterns"]))
      named[absl::AsciiStrToLower((*definition)["name"].text)] = {&file, &(*definition)["pattern"]};
  }

  // An entry is a pattern, or the name of some, which may be names in turn.
  [[nodiscard]] std::vector<base::Regex> Patterns(const SettingsFile& file,
                                                  const DocumentNode& list,
                                                  const NamedPatterns& own) const {
    std::vector<base::Regex> patterns;
    std::vector<NamedPattern> pending;
    const auto add_pending = [&](const SettingsFile& source, const DocumentNode& entries) {
      const std::vector<const DocumentNode*> texts = source.Texts(entries);
      for (auto each = texts.rbegin(); each != texts.rend(); ++each)
        pending.push_back({&source, *each});
    };
    std::set<std::string> used_names;
    for (add_pending(file, list); !pending.empty();) {
      const auto [source, entry] = pending.back();
      pending.pop_back();
      const std::string name = absl::AsciiStrToLower(entry->text);
      const NamedPatterns& named = own.contains(name) ? own : named_patterns_;
      if (const auto found = named.find(name); found == named.end()) {
        source->AddPattern(base::Regex::CompileCspell(entry->text), entry->line, patterns);
      } else if (used_names.insert(name).second) {
        const DocumentNode& pattern = *found->second.pattern;
        // Only the items of a list are looked up again.
        if (pattern.kind == DocumentNode::Kind::kText) {
          found->second.file->AddPattern(base::Regex::CompileCspell(pattern.text), pattern.line,
                                         patterns);
        } else {
          add_pending(*found->second.file, pattern);
        }
      }
    }
    return patterns;
  }

  void Define(const Section& section, const DocumentNode& definition, const std::string& name,
              Layer& layer) {
    const SettingsFile& file = section.source->file;
    file.ReportOtherKeys(definition, {"name", "path", "words", "flagWords", "ignoreWords",
                                      "description", "addWords", "scope", "noSuggest"});
    defined_.insert(name);
    dictionaries::WordList words(file.path());
    for (const CspellList kind : {CspellList::kWords, CspellList::kFlagged, CspellList::kIgnored})
      AddCspellWords(file, definition, kind, is_case_sensitive_, words);
    AddList(std::move(words), layer, name);
    const DocumentNode& path = definition["path"];
    if (absl::StrContains(path.text, "://")) {
      file.Report(path.line, Concat("dictionary '", path.text, "': nothing is downloaded"));
    } else if (path.text.ends_with(".gz") || path.text.ends_with("trie")) {
      file.Report(path.line,
                  Concat("dictionary '", path.text, "': only plain word lists are read"));
    } else if (path) {
      file.AddWordFile(section.source->roots.Locate(file, path.text), WordFormat::kCspell,
                       path.line, layer, name);
    }
  }

  void ReadDictionaries(const Section& section, Layer& layer) {
    const SettingsFile& file = section.source->file;
    const DocumentNode& table = *section.table;
    for (const DocumentNode* definition : file.Tables(table["dictionaryDefinitions"]))
      Define(section, *definition, (*definition)["name"].text, layer);
    for (const DocumentNode& custom : table["customDictionaries"].children) {
      if (custom["path"]) Define(section, custom, custom.key, layer);
      layer.list_switches.emplace_back(custom.key, custom.text != "false");
    }
    for (const DocumentNode* entry : file.Texts(table["dictionaries"])) {
      const std::size_t negations =
          std::min(entry->text.find_first_not_of('!'), entry->text.size());
      const std::string name = entry->text.substr(negations);
      Layer& holder =
          negations == 0 ? layer : switches_.emplace(negations, LayerFor(section))->second;
      holder.list_switches.emplace_back(name, negations % 2 == 0);
      if (negations % 2 == 0) wanted_.insert(name);
    }
  }

  const SettingsFile& top_;
  const CspellSections sections_;
  Layers& layers_;
  NamedPatterns named_patterns_;  // Those outside overrides and languageSettings.
  bool is_case_sensitive_ = false;
  // `!name` wins over `name` wherever it stands, and `!!name` over both. By the number of marks.
  std::multimap<std::size_t, Layer> switches_;
  std::set<std::string> defined_;
  std::set<std::string> wanted_;
};

}  // namespace

bool ReadCspell(const SettingsFile& file, Layers& layers) {
  if (IsCspellScript(file.path())) {
    file.Report(0, "the whole file: scripts are never run; write it as JSON or YAML");
    return false;
  }
  const bool is_package = base::FileName(file.path()) == "package.json";
  const DocumentNode root = file.Parse(is_package ? "\"cspell\"" : "");
  if (is_package && root["cspell"].kind != DocumentNode::Kind::kTable) return false;
  CspellReader(file, is_package ? root["cspell"] : root, layers).Read();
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
  CspellReader(file.WithPathsFromFolder(), root, layers).Read();
  return true;
}

}  // namespace nearmiss::settings
