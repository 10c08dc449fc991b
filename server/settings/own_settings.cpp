#include "server/settings/own_settings.h"

#include <algorithm>
#include <span>
#include <vector>

#include "absl/strings/str_join.h"
#include "core/distance/osa.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "dictionaries/hunspell/finder.h"
#include "server/base/paths/paths.h"

namespace nearmiss::settings {
namespace {

using Names = std::span<const std::string_view>;

std::string DidYouMean(std::string_view wrong, Names right) {
  const std::u32string typed = NormalCharacters(wrong, Case::kIgnore);
  const auto remoteness = [&](std::string_view name) {
    const std::u32string characters = NormalCharacters(name, Case::kIgnore);
    // Divided by the length, or a long unknown key would always be nearest to the shortest name.
    return static_cast<double>(OsaDistance(typed, characters)) /
           static_cast<double>(std::max(typed.size(), characters.size()));
  };
  return Concat("did you mean '", std::ranges::min(right, {}, remoteness), "'?");
}

void CheckKeys(const SettingsFile& file, const DocumentNode& table, Names extra_keys) {
  std::vector<std::string_view> keys(kOwnSharedKeys.begin(), kOwnSharedKeys.end());
  keys.insert(keys.end(), extra_keys.begin(), extra_keys.end());
  for (const DocumentNode& value : table.children) {
    if (std::ranges::count(keys, value.key) > 0) continue;
    file.Report(value.line,
                std::ranges::count(kOwnTopKeys, value.key) > 0
                    ? Concat("'", value.key, "' must come before the first [table]")
                    : Concat("unknown key '", value.key, "'; ", DidYouMean(value.key, keys)));
  }
}

// Reports a value that is none of the names.
std::string_view CheckChoice(const SettingsFile& file, const DocumentNode& value, Names names) {
  if (value && std::ranges::count(names, value.text) == 0) {
    const std::vector<std::string> all(names.begin(), names.end());
    const std::string rule = Concat("'", value.key, "' takes one of ", absl::StrJoin(all, ", "));
    file.Report(value.line,
                value.kind == DocumentNode::Kind::kText
                    ? Concat(rule, ", not '", value.text, "'; ", DidYouMean(value.text, names))
                    : rule);
  }
  return value.text;
}

void ReadOwnForbidden(const SettingsFile& file, const DocumentNode& forbidden,
                      dictionaries::WordList& words) {
  if (forbidden.kind != DocumentNode::Kind::kTable) return file.AddForbidden(forbidden, words);
  for (const DocumentNode& word : forbidden.children) {
    dictionaries::WordEntry entry{.word = word.key, .is_forbidden = true};
    for (const DocumentNode* correction : file.Texts(word)) {
      if (!correction->text.empty()) entry.corrections.push_back(correction->text);
    }
    AddWord(std::move(entry), word.line, words);
  }
}

// A word list, or a Hunspell dictionary by its path or name.
void ReadOwnDictionary(const SettingsFile& file, const DocumentNode& name, Layer& layer) {
  const std::string path = file.Resolve(name.text);
  const std::string& language = file.files().IsFile(path) ? path : name.text;
  if (dictionaries::FindHunspell(language).ok()) {
    layer.added_languages.push_back(language);
  } else {
    const auto format = PersonalListFormat(base::FileName(path));
    file.AddWordFile(path, format.value_or(WordFormat::kOwn), name.line, layer);
  }
}

Layer ReadOwnTable(const SettingsFile& file, const DocumentNode& table) {
  Layer layer = file.NewLayer();
  layer.languages = file.Languages(table["language"]);
  layer.level = ParseLevel(CheckChoice(file, table["level"], kLevelNames));
  layer.scope = ParseScope(CheckChoice(file, table["scope"], kScopeNames));
  layer.min_word_length = file.Count(table["min-word-length"]);
  layer.checks_file_names = file.Flag(table["file-names"]);
  layer.excluded = file.Globs(table["exclude"]);
  layer.ignore_patterns = file.Patterns(table["ignore-patterns"], "m");
  for (const DocumentNode* name : file.Texts(table["dictionaries"])) {
    ReadOwnDictionary(file, *name, layer);
  }
  dictionaries::WordList words(file.path());
  file.AddAccepted(table["words"], words);
  ReadOwnForbidden(file, table["forbidden"], words);
  AddList(std::move(words), layer);
  return layer;
}

}  // namespace

void ReadOwnSettings(const SettingsFile& file, OwnSettings& settings) {
  const DocumentNode root = file.Parse();
  CheckKeys(file, root, kOwnTopKeys);
  settings.is_root = file.Flag(root["root"]).value_or(settings.is_root);
  if (const auto flag = file.Flag(root["other-checkers"])) settings.reads_other_checkers = flag;
  AddLayer(ReadOwnTable(file, root), settings.layers);
  for (const DocumentNode* table : file.Tables(root["overrides"])) {
    CheckKeys(file, *table, kOwnOverrideKeys);
    if (!(*table)["files"]) file.Report(table->line, "an override needs 'files', a list of globs");
    Layer layer = ReadOwnTable(file, *table);
    layer.conditions.push_back(file.Globs((*table)["files"]));
    AddLayer(std::move(layer), settings.layers);
  }
}

}  // namespace nearmiss::settings
