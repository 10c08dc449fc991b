#include "core/text/normalize.h"
#include "server/base/paths/paths.h"
#include "server/settings/checkers/other_checkers.h"
#include "server/syntax/types/type_globs.h"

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
  file.ReportOtherKeys(
      table, {"extend-words", "extend-identifiers", "extend-ignore-re", "extend-ignore-words-re",
              "extend-ignore-identifiers-re", "locale", "check-file", "extend-glob"});
  Layer layer = file.NewLayer();
  layer.languages = file.Languages(table["locale"]);
  if (const auto is_checked = file.Flag(table["check-file"])) {
    layer.excluded.Add(*is_checked ? "!*" : "*");
  }
  layer.ignore_patterns = file.Patterns(table["extend-ignore-re"], "");
  layer.accepted_word_patterns = file.Patterns(table["extend-ignore-words-re"], "");
  layer.accepted_identifier_patterns = file.Patterns(table["extend-ignore-identifiers-re"], "");
  dictionaries::WordList words(file.path());
  AddTyposWords(table["extend-words"], dictionaries::CaseRule::kAny, words);
  AddTyposWords(table["extend-identifiers"], dictionaries::CaseRule::kExact, words);
  AddList(std::move(words), layer);
  return layer;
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
    layer.conditions.push_back(file.Globs(type["extend-glob"]));
    syntax::AddFileTypeGlobs(type.key, layer.conditions.back());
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
