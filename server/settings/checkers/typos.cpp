#include <algorithm>
#include <array>

#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/settings/checkers/file_types.h"
#include "server/settings/checkers/globs.h"
#include "server/settings/checkers/other_checkers.h"
#include "server/settings/checkers/rust_patterns.h"

namespace nearmiss::settings {
namespace {

// `a = "a"` accepts, `a = "b"` corrects and `a = ""` forbids.
void AddTyposWords(const DocumentNode& table, dictionaries::CaseRule rule,
                   dictionaries::WordList& words) {
  for (const DocumentNode& word : table.children) {
    const bool is_accepted = rule == dictionaries::CaseRule::kExact
                                 ? word.text == word.key
                                 : NormalKey(word.text) == NormalKey(word.key);
    dictionaries::WordEntry entry{
        .word = word.key, .is_forbidden = !is_accepted, .case_rule = rule};
    if (!is_accepted && !word.text.empty()) entry.corrections = {word.text};
    AddWord(std::move(entry), word.line, words);
  }
}

Layer ReadTyposSection(const SettingsFile& file, const DocumentNode& table) {
  file.ReportOtherKeys(table, {"extend-words", "extend-identifiers", "extend-ignore-re",
                               "extend-ignore-words-re", "extend-ignore-identifiers-re", "locale",
                               "check-file", "check-filename", "extend-glob"});
  Layer layer = file.NewLayer();
  layer.languages = file.Languages(table["locale"]);
  layer.checker = Checker::kTypos;
  layer.is_enabled = file.Flag(table["check-file"]);
  layer.checks_file_names = file.Flag(table["check-filename"]);
  layer.ignore_patterns = RustPatterns(file, table["extend-ignore-re"], "");
  layer.accepted_word_patterns = RustPatterns(file, table["extend-ignore-words-re"], "");
  layer.accepted_identifier_patterns =
      RustPatterns(file, table["extend-ignore-identifiers-re"], "");
  dictionaries::WordList words(file.path());
  AddTyposWords(table["extend-words"], dictionaries::CaseRule::kAny, words);
  AddTyposWords(table["extend-identifiers"], dictionaries::CaseRule::kExact, words);
  AddList(std::move(words), layer);
  return layer;
}

// Whether a glob takes only part of what a set does, as `a_test.rs` and `*_test.rs` do of `*.rs`.
bool IsWithin(const std::string& glob, const PathSet& paths) {
  return paths.Find(glob, glob) != nullptr;
}

// A file has one type, that of the narrowest glob for its name. An ending `.in` does not count.
PathSet FilesOfTyposType(const SettingsFile& file, const DocumentNode& type,
                         const DocumentNode& all_types) {
  const auto add = [&](const std::string& glob, std::size_t line, PathSet& paths) {
    AddEntry(file, line, {glob}, std::array{Concat("**/", glob, "{,.in}")}, paths);
  };
  std::vector<std::string> globs = NamesOfTyposType(type.key).value_or(std::vector<std::string>());
  for (const DocumentNode* glob : file.Texts(type["extend-glob"])) globs.push_back(glob->text);
  if (globs.empty()) {
    file.Report(type.line, Concat("type '", type.key, "' beyond the files *.", type.key,
                                  "; list the others in its 'extend-glob'"));
    globs.push_back("*." + type.key);
  }
  PathSet paths;
  for (const std::string& glob : globs) add(glob, type.line, paths);
  PathSet taken;
  for (const DocumentNode& other : all_types.children) {
    for (const DocumentNode& glob : other["extend-glob"].children) {
      const bool is_also_ours =
          std::ranges::count(type["extend-glob"].children, glob.text, &DocumentNode::text) > 0;
      if (!is_also_ours && IsWithin(glob.text, paths)) add(glob.text, glob.line, taken);
    }
  }
  for (PathSet::Entry& entry : taken.entries) {
    entry.is_negated = true;
    paths.entries.push_back(std::move(entry));
  }
  return paths;
}

const DocumentNode& TyposTableInManifest(const DocumentNode& root, std::string_view file_name) {
  if (file_name == "pyproject.toml") return root["tool"]["typos"];
  const DocumentNode& of_workspace = root["workspace"]["metadata"]["typos"];
  return of_workspace ? of_workspace : root["package"]["metadata"]["typos"];
}

}  // namespace

bool ReadTypos(const SettingsFile& file, Layers& layers) {
  const std::string_view name = base::FileName(file.path());
  const bool is_manifest = !name.ends_with("typos.toml");
  const DocumentNode root = file.Parse(is_manifest ? "typos" : "");
  const DocumentNode& table = is_manifest ? TyposTableInManifest(root, name) : root;
  if (!table) return false;
  file.ReportOtherKeys(table, {"default", "type", "files"});
  AddLayer(ReadTyposSection(file, table["default"]), layers);
  for (const DocumentNode& type : table["type"].children) {
    Layer layer = ReadTyposSection(file, type);
    layer.path_conditions.push_back({FilesOfTyposType(file, type, table["type"])});
    AddLayer(std::move(layer), layers);
  }
  const DocumentNode& files = table["files"];
  file.ReportOtherKeys(files, {"extend-exclude", "ignore-hidden"});
  Layer layer = file.NewLayer();
  layer.excluded = file.Globs(files["extend-exclude"]);
  if (file.Flag(files["ignore-hidden"]).value_or(false)) layer.excluded.Add(".*");
  AddLayer(std::move(layer), layers);
  return true;
}

}  // namespace nearmiss::settings
