#include <algorithm>

#include "core/text/strings.h"
#include "server/settings/checkers/other_checkers.h"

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

// An override's lists add to those above it, with or without `extra_`.
Layer ReadCodebookSection(const SettingsFile& file, const DocumentNode& table) {
  file.ReportOtherKeys(
      table, {"dictionaries", "words", "flag_words", "ignore_patterns", "extra_dictionaries",
              "extra_words", "extra_flag_words", "extra_ignore_patterns", "include_paths",
              "ignore_paths", "min_word_length", "overrides", "paths"});
  Layer layer = file.NewLayer();
  layer.languages = CodebookLanguages(file, table["dictionaries"]);
  if (auto added = CodebookLanguages(file, table["extra_dictionaries"])) {
    layer.added_languages = *std::move(added);
  }
  layer.min_word_length = file.Count(table["min_word_length"]);
  layer.excluded = file.Globs(table["ignore_paths"]);
  layer.included = file.Globs(table["include_paths"]);
  dictionaries::WordList words(file.path());
  for (const char* prefix : {"", "extra_"}) {
    file.AddAccepted(table[Concat(prefix, "words")], words);
    file.AddForbidden(table[Concat(prefix, "flag_words")], words);
    for (base::Regex& regex : file.Patterns(table[Concat(prefix, "ignore_patterns")], "m")) {
      layer.ignore_patterns.push_back(std::move(regex));
    }
  }
  AddList(std::move(words), layer);
  return layer;
}

}  // namespace

bool ReadCodebook(const SettingsFile& file, Layers& layers) {
  const DocumentNode root = file.Parse();
  AddLayer(ReadCodebookSection(file, root), layers);
  for (const DocumentNode* table : file.Tables(root["overrides"])) {
    Layer layer = ReadCodebookSection(file, *table);
    layer.conditions.push_back(file.Globs((*table)["paths"]));
    AddLayer(std::move(layer), layers);
  }
  return true;
}

}  // namespace nearmiss::settings
