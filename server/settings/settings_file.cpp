#include "server/settings/settings_file.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "core/text/strings.h"
#include "dictionaries/hunspell/finder.h"
#include "server/base/paths/paths.h"

namespace nearmiss::settings {
namespace {

constexpr std::size_t kMaxGlobBytes = 4096;

// Our name for built-in English, if `name` is that of a kind of English.
std::optional<std::string> EnglishName(std::string_view name, bool is_own) {
  std::string lower = absl::AsciiStrToLower(AbslView(name));
  std::ranges::replace(lower, '_', '-');
  if (lower == "en-us") return "en-US";
  if (lower == "en-gb") return "en-GB";
  // Other tools bring their own Canadian or Australian lists. Our `en` stands in for those.
  if (lower == "en" || (!is_own && lower.starts_with("en-"))) return "en";
  return std::nullopt;
}

}  // namespace

SettingsFile::SettingsFile(SourceFiles& files, std::string path, std::string folder, bool is_own)
    : files_(files),
      path_(std::move(path)),
      folder_(std::move(folder)),
      base_(base::ParentPath(path_)),
      is_own_(is_own) {}

SettingsFile SettingsFile::WithPathsFromFolder() const {
  SettingsFile file = *this;
  file.base_ = folder_;
  return file;
}

DocumentNode SettingsFile::Parse(std::string_view marker) const {
  const auto text = files_.Read(path_);
  if (!text.ok()) {
    if (marker.empty()) files_.Report({is_own_, "", 0, std::string(text.status().message())});
    return {};
  }
  if (text->find(marker) == std::string::npos) return {};
  std::size_t error_line = 0;
  absl::StatusOr<DocumentNode> root = ParseDocument(path_, *text, error_line);
  if (!root.ok()) {
    Report(error_line, Concat(is_own_ ? "" : "the whole file: ", root.status().message()));
  } else if (!*root || root->kind == DocumentNode::Kind::kTable) {
    return *std::move(root);
  } else {
    Report(root->line, "the file holds no table of settings");
  }
  return {};
}

void SettingsFile::Report(std::size_t line, std::string_view problem) const {
  files_.Report({is_own_, path_, line, Concat(is_own_ ? "" : "not honoured: ", problem)});
}

void SettingsFile::ReportOtherKeys(const DocumentNode& table,
                                   std::initializer_list<std::string_view> known) const {
  std::vector<std::string> others;
  std::size_t first_line = SIZE_MAX;
  for (const DocumentNode& value : table.children) {
    if (std::ranges::count(known, value.key) > 0) continue;
    others.push_back(Concat("'", value.key, "'"));
    first_line = std::min(first_line, value.line);
  }
  if (!others.empty()) Report(first_line, absl::StrJoin(others, ", "));
}

std::vector<const DocumentNode*> SettingsFile::Items(const DocumentNode& node,
                                                     DocumentNode::Kind kind,
                                                     std::string_view expected) const {
  std::vector<const DocumentNode*> items;
  const bool is_list = node.kind == DocumentNode::Kind::kList;
  for (const DocumentNode& item : is_list ? std::span(node.children) : std::span(&node, 1)) {
    if (item.kind == kind) {
      items.push_back(&item);
    } else if (item) {
      Report(item.line, Concat("'", node.key, "' takes ", expected));
    }
  }
  return items;
}

std::vector<const DocumentNode*> SettingsFile::Texts(const DocumentNode& node) const {
  return Items(node, DocumentNode::Kind::kText, "a string or a list of strings");
}

std::vector<const DocumentNode*> SettingsFile::Tables(const DocumentNode& node) const {
  return Items(node, DocumentNode::Kind::kTable, "a list of tables");
}

std::optional<bool> SettingsFile::Flag(const DocumentNode& node) const {
  if (node.text == "true" || node.text == "false") return node.text == "true";
  if (node) Report(node.line, Concat("'", node.key, "' takes true or false"));
  return std::nullopt;
}

std::optional<std::size_t> SettingsFile::Count(const DocumentNode& node) const {
  if (std::size_t count = 0; absl::SimpleAtoi(node.text, &count)) return count;
  if (node) Report(node.line, Concat("'", node.key, "' takes a whole number"));
  return std::nullopt;
}

std::string SettingsFile::Resolve(std::string_view written) const {
  return base::NormalPath(written.starts_with("~/")
                              ? base::JoinPath(base::HomeFolder(), written.substr(2))
                              : base::JoinPath(base_, written));
}

std::vector<std::string> SettingsFile::ExpandGlob(std::string_view glob, std::size_t line) const {
  auto expanded = glob.size() <= kMaxGlobBytes ? base::ExpandBraces(glob) : std::nullopt;
  if (!expanded) {
    Report(line, Concat("a glob is past the limit of ", kMaxGlobBytes, " bytes or ",
                        base::kMaxBraceExpansions, " alternatives"));
    return {};
  }
  return *std::move(expanded);
}

void SettingsFile::AddGlob(std::string_view glob, std::size_t line, base::PathRules& rules) const {
  for (std::string rule : ExpandGlob(glob, line)) {
    if (rule.starts_with("./") || rule.starts_with("!./")) rule.erase(rule.find('.'), 1);
    if (!rules.Add(rule))
      Report(line, Concat("glob '", glob, "' has an unclosed bracket or escape"));
  }
}

base::PathRules SettingsFile::Globs(const DocumentNode& node) const {
  base::PathRules rules;
  for (const DocumentNode* glob : Texts(node)) AddGlob(glob->text, glob->line, rules);
  return rules;
}

void SettingsFile::AddPattern(absl::StatusOr<base::Regex> regex, std::size_t line,
                              std::vector<base::Regex>& patterns) const {
  if (regex.ok()) {
    patterns.push_back(*std::move(regex));
  } else {
    Report(line, StdView(regex.status().message()));
  }
}

std::vector<base::Regex> SettingsFile::Patterns(const DocumentNode& node,
                                                std::string_view flags) const {
  std::vector<base::Regex> patterns;
  for (const DocumentNode* pattern : Texts(node)) {
    AddPattern(base::Regex::Compile(pattern->text, flags), pattern->line, patterns);
  }
  return patterns;
}

void AddWord(dictionaries::WordEntry entry, std::size_t line, dictionaries::WordList& list) {
  absl::StripAsciiWhitespace(&entry.word);
  if (entry.word.empty()) return;
  entry.line = line;
  list.Add(std::move(entry));
}

void SettingsFile::AddAccepted(const DocumentNode& node, dictionaries::WordList& list) const {
  for (const DocumentNode* word : Texts(node)) AddWord({word->text}, word->line, list);
}

void SettingsFile::AddForbidden(const DocumentNode& node, dictionaries::WordList& list) const {
  for (const DocumentNode* word : Texts(node))
    AddWord(ParseForbiddenWord(word->text), word->line, list);
}

void SettingsFile::AddWordFile(const std::string& path, WordFormat format, std::size_t line,
                               Layer& layer, std::string name) const {
  auto words = files_.ReadWords(path, format);
  if (words.ok()) {
    layer.lists.push_back({*std::move(words), std::move(name)});
  } else {
    Report(line, Concat("word list ", words.status().message()));
  }
}

std::optional<std::vector<std::string>> SettingsFile::Languages(const DocumentNode& node) const {
  std::vector<std::string> usable;
  for (const DocumentNode* names : Texts(node)) {
    for (std::string& name : SplitList(names->text)) {
      if (name.ends_with(".dic")) name = Resolve(name);
      if (auto english = EnglishName(name, is_own_)) {
        usable.push_back(*std::move(english));
      } else if (const auto found = dictionaries::FindHunspell(name); found.ok()) {
        usable.push_back(std::move(name));
      } else {
        Report(names->line, StdView(found.status().message()));
      }
    }
  }
  return usable.empty() ? std::nullopt : std::optional(std::move(usable));
}

void AddList(dictionaries::WordList list, Layer& layer, std::string name) {
  if (list.entries().empty()) return;
  layer.lists.push_back(
      {std::make_shared<dictionaries::WordList>(std::move(list)), std::move(name)});
}

void AddLayer(Layer layer, Layers& layers) {
  layers.push_back(std::make_shared<Layer>(std::move(layer)));
}

}  // namespace nearmiss::settings
