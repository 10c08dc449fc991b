#include <algorithm>
#include <cstdio>
#include <string>
#include <vector>

#include "core/compare/compare.h"
#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/utf8.h"
#include "server/base/git/attributes.h"
#include "server/base/git/config.h"
#include "server/base/git/submodules.h"
#include "server/base/paths/path_rules.h"
#include "server/cli/compare/cost_file.h"
#include "server/settings/discovery.h"
#include "server/settings/resolver.h"
#include "server/settings/words/word_file.h"
#include "server/settings/words/word_formats.h"
#include "tests/fuzz/targets.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::fuzz {
namespace {

testing::TempFolder& Project() {
  static testing::TempFolder folder;
  [[maybe_unused]] static const std::string head = folder.Write(".git/HEAD", "");
  return folder;
}

bool IsAcceptedInProject(std::string_view word) {
  const auto settings = settings::SettingsResolver({}).Resolve(Project().Path("a.txt")).settings;
  const auto listed = settings->Find(word);
  return listed && !listed->entry->is_forbidden;
}

void ReadInEveryFormat(std::string_view text) {
  using enum settings::WordFormat;
  for (const settings::WordFormat format :
       {kOwn, kCspell, kCodespellIgnored, kCodespellTypos, kVim, kAspell, kHunspell}) {
    dictionaries::WordList list("list");
    ForEachLine(text, [&](Span line) {
      const auto entry = settings::ParseWordLine(line.In(text), format);
      if (!entry) return;
      list.Add(*entry);
      const std::string key = NormalKey(entry->word);
      Require(key.empty() || list.Find(entry->word, key) != nullptr, "a listed word is found");
    });
  }
}

}  // namespace

void Globs(std::string_view input) {
  const std::string_view path = TakeLine(input);
  const auto expansions = base::ExpandBraces(path);
  Require(!expansions || (!expansions->empty() && expansions->size() <= base::kMaxBraceExpansions),
          "braces expand to a limited list");

  base::PathRules rules;
  std::optional<std::string> last_match;
  while (!input.empty()) {
    const std::string_view line = TakeLine(input);
    rules.Add(line);
    base::PathRules alone;
    alone.Add(line);
    if (const base::PathRules::Rule* rule = alone.LastMatch(path, false)) last_match = rule->text;
  }
  const base::PathRules::Rule* rule = rules.LastMatch(path, false);
  Require(rule == nullptr ? !last_match : rule->text == last_match, "the last match wins");
  Require(rule == nullptr || rules.Deciding(path) != nullptr, "a file that matches is decided");
}

void GitFiles(std::string_view input) {
  const std::string path = Project().path() + "/" + std::string(TakeLine(input));
  Project().Write(".gitattributes", input);
  Project().Write(".gitmodules", input);
  const base::Attributes attributes = base::Attributes::AtRoot(Project().path());
  Require(attributes.Mentions("text") ||
              attributes.Of(path, "text").state == base::Attribute::State::kUnspecified,
          "an attribute that no line mentions is unspecified");
  for (const std::string& submodule : base::ListedSubmodules(Project().path()))
    Require(submodule.starts_with('/'), "the path of a submodule is absolute");
  Project().Write(".git/config", input);
  for (const std::string& file : base::GitConfig(Project().path()).IgnoreFiles())
    Require(file.starts_with('/'), "the path of an ignore file is absolute");
}

void WordLists(std::string_view input) {
  const std::vector<std::string> words = {std::string(TakeLine(input))};
  ReadInEveryFormat(input);
  const std::string path = Project().Write(settings::kWorkspaceWordsName, input);
  if (!settings::AddWords(path, words).ok()) {
    Require(Project().Read(settings::kWorkspaceWordsName) == input,
            "a refusal leaves the list as it was");
    return;
  }
  Require(IsAcceptedInProject(words[0]), "an added word is accepted");
  Require(settings::AddWords(path, words).value_or(1) == 0, "a word is added once");
  Require(settings::RemoveWords(path, words).value_or(0) == 1, "an added word can be removed");
}

void SettingsFiles(std::string_view input) {
  const std::string_view name = TakeLine(input);
  const bool is_plain =
      name.size() < 100 &&
      std::ranges::all_of(name, [](char byte) { return byte > ' ' && byte != '/'; });
  if (!is_plain || !settings::MayHoldSettings(name)) return;
  const std::string path = Project().Write(name, input);
  const settings::SettingsResolver resolver(
      {.on_problem = [](const settings::SettingsProblem& problem) {
        Require(!problem.message.empty(), "a problem has a message");
      }});
  for (const char* file : {"a.md", "src/b.cpp"}) {
    const auto [settings, reason] = resolver.Resolve(Project().Path(file));
    Require(!reason || !reason->empty(), "an exclusion has a reason");
    for (const base::Regex& regex : settings->ignore_patterns) {
      std::vector<Span> matches;
      regex.FindAll(input, matches).IgnoreError();
      std::size_t done = 0;
      for (const Span match : matches) RequireNextSpan(match, input, done);
    }
  }
  std::remove(path.c_str());
}

void CostFile(std::string_view input) {
  constexpr std::size_t kLongestString = 24;
  const std::u32string a = DecodeUtf8(TakeLine(input).substr(0, kLongestString));
  const std::u32string b = DecodeUtf8(TakeLine(input).substr(0, kLongestString));
  const absl::StatusOr<Costs> costs = cli::ParseCostFile(input);
  if (!costs.ok()) return;
  CompareOptions options{
      .metric = Metric::kWeighted, .algorithm = CompareAlgorithm::kTable, .costs = *costs};
  const absl::StatusOr<Comparison> by_table = Compare(a, b, options);
  Require(by_table.ok() && by_table->value >= 0, "costs that were read can be used");
  for (const auto& named : CompareAlgorithmNames()) {
    options.algorithm = named.second;
    const absl::StatusOr<Comparison> other = Compare(a, b, options);
    Require(!other.ok() || other->value == by_table->value, "the algorithms agree");
  }
}

}  // namespace nearmiss::fuzz
