#include <algorithm>
#include <array>

#include "core/text/strings.h"
#include "server/settings/checkers/globs.h"
#include "server/settings/checkers/other_checkers.h"
#include "server/settings/checkers/rust_patterns.h"

namespace nearmiss::settings {
namespace {

// Ids such as "rust" and "software_terms" name lists that come with codebook.
bool IsLanguageId(const DocumentNode& id) {
  return id.text != "go" && (id.text.size() == 2 || (id.text.size() == 5 && id.text[2] == '_'));
}

std::optional<std::vector<std::string>> CodebookLanguages(const SettingsFile& file,
                                                          DocumentNode ids) {
  for (const DocumentNode& id : ids.children) {
    if (!IsLanguageId(id))
      file.Report(id.line, Concat("codebook's own dictionary '", id.text, "'"));
  }
  std::erase_if(ids.children, std::not_fn(IsLanguageId));
  return file.Languages(ids);
}

PathSet CodebookGlobs(const SettingsFile& file, const DocumentNode& node) {
  PathSet paths;
  for (const DocumentNode* glob : file.Texts(node))
    AddEntry(file, glob->line, {glob->text}, std::array{WithStarsAcrossFolders(glob->text)}, paths);
  return paths;
}

// The top of the file, or an override.
struct CodebookSection {
  const DocumentNode* table;
  std::vector<PathCondition> conditions = {};
};

Layer NewCodebookLayer(const SettingsFile& file, const CodebookSection& section) {
  Layer layer = file.NewLayer();
  layer.checker = Checker::kCodebook;
  layer.path_conditions = section.conditions;
  return layer;
}

void ReadCodebookValues(const SettingsFile& file, const CodebookSection& section, Layers& layers) {
  const DocumentNode& table = *section.table;
  file.ReportOtherKeys(
      table, {"dictionaries", "words", "flag_words", "ignore_patterns", "extra_dictionaries",
              "extra_words", "extra_flag_words", "extra_ignore_patterns", "include_paths",
              "ignore_paths", "min_word_length", "overrides", "paths"});
  Layer layer = NewCodebookLayer(file, section);
  layer.languages = CodebookLanguages(file, table["dictionaries"]);
  if (auto added = CodebookLanguages(file, table["extra_dictionaries"])) {
    layer.added_languages = *std::move(added);
  }
  layer.min_word_length = file.Count(table["min_word_length"]);
  layer.skipped = CodebookGlobs(file, table["ignore_paths"]);
  layer.included = CodebookGlobs(file, table["include_paths"]);
  AddLayer(std::move(layer), layers);
}

// An override's `key` replaces the lists above it, and its `extra_key` adds to them.
void ReadCodebookList(const SettingsFile& file, std::span<const CodebookSection> sections,
                      std::string_view key, Layers& layers) {
  for (; !sections.empty(); sections = sections.subspan(1)) {
    Layer layer = NewCodebookLayer(file, sections.front());
    dictionaries::WordList words(file.path());
    for (const char* prefix : {"", "extra_"}) {
      const DocumentNode& list = (*sections.front().table)[Concat(prefix, key)];
      if (key == "words") file.AddAccepted(list, words);
      if (key == "flag_words") file.AddForbidden(list, words);
      if (key != "ignore_patterns") continue;
      for (base::Regex& regex : RustPatterns(file, list, "m"))
        layer.ignore_patterns.push_back(std::move(regex));
    }
    AddList(std::move(words), layer);
    if (layer.lists.empty() && layer.ignore_patterns.empty()) continue;
    for (const CodebookSection& later : sections.subspan(1)) {
      if ((*later.table)[key]) layer.path_conditions.push_back({later.conditions[0].paths, false});
    }
    AddLayer(std::move(layer), layers);
  }
}

}  // namespace

bool ReadCodebook(const SettingsFile& file, Layers& layers) {
  const DocumentNode root = file.Parse();
  std::vector<CodebookSection> sections = {{&root}};
  for (const DocumentNode* table : file.Tables(root["overrides"]))
    sections.push_back({table, {{CodebookGlobs(file, (*table)["paths"])}}});
  for (const CodebookSection& section : sections) ReadCodebookValues(file, section, layers);
  for (const std::string_view key : {"words", "flag_words", "ignore_patterns"})
    ReadCodebookList(file, sections, key, layers);
  return true;
}

}  // namespace nearmiss::settings
