#include "server/settings/own_settings.h"

#include <set>

#include "server/base/encoding/transcoding.h"
#include "server/base/files/file_io.h"
#include "server/settings/documents/parsers.h"
#include "tests/server/settings/settings_fixture.h"

namespace nearmiss::settings {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

TEST_F(SettingsTest, InnerFilesAndOverridesWinAndListsAddUp) {
  home_.Write(".config/nearmiss/nearmiss.toml", "level = 'unknown'\nexclude = ['/notes']");
  home_.Write(".config/nearmiss/words", "mine");
  project_.Write("nearmiss.toml", R"(
    language = "en_gb"
    words = ["outer", "Node.js"]
    exclude = ["vendor/", "*.{svg,map}"]
    forbidden = { inner = "", whitelist = ["allowlist", "list"], Github = "GitHub" }
    [[overrides]]
    files = ["*.md", "!README.md"]
    scope = "comments"
    words = ["prose"])");
  project_.Write("sub/.nearmiss.toml", "level = 'likely'\nexclude = ['!logo.svg']");
  project_.Write("sub/.nearmiss-words", "# ours\ninner # why\nC#\n!bad -> good");
  project_.Write("apart/nearmiss.toml", "root = true");

  EXPECT_EQ(For()->level, Level::kUnknown);
  EXPECT_EQ(For("sub/deep/a.c")->level, Level::kLikely);
  EXPECT_THAT(For("sub/a.c")->languages, ElementsAre("en-GB"));
  EXPECT_EQ(For("sub/a.md")->scope, Scope::kComments);
  EXPECT_EQ(For("README.md"), For("other/a.c"));
  EXPECT_EQ(Rulings({"MINE", "Outer’s", "js", "inner", "Whitelist", "Github", "GITHUB", "prose"}),
            "+ + + - -allowlist,list -GitHub ? ?");
  EXPECT_EQ(Rulings({"inner", "why", "C#", "bad", "prose"}, "sub/a.md"), "+ ? + -good +");
  EXPECT_EQ(Rulings({"mine", "outer"}, "apart/a"), "+ ?");
  EXPECT_THAT(
      Checked({"notes", "sub/notes", "x/vendor/a", "a.map", "sub/logo.svg", "nearmiss.toml"}),
      ElementsAre("sub/notes", "sub/logo.svg"));
  EXPECT_THAT(problems_, IsEmpty());
}

TEST_F(SettingsTest, TheCommandLineAndEditorWinOverFiles) {
  project_.Write("nearmiss.toml", "level = 'unknown'\nscope = 'strings'");
  const SettingsResolver resolver({.overrides = {.level = Level::kLikely}});
  const auto settings = resolver.Resolve(project_.Path("a")).settings;
  EXPECT_EQ(settings->level, Level::kLikely);
  EXPECT_EQ(settings->scope, Scope::kStrings);
}

TEST_F(SettingsTest, ARepositoryHeedsOuterFoldersOnlyAsTheirPart) {
  project_.Write("nearmiss.toml", "words = ['outer']");
  project_.Write("module/.git", "");
  const auto knows_outer = [&](const std::string& workspace) {
    const SettingsResolver resolver({.workspaces = {workspace}});
    return resolver.Resolve(project_.Path("module/a")).settings->Find("outer").has_value();
  };
  EXPECT_FALSE(knows_outer(project_.Path("module")));
  EXPECT_TRUE(knows_outer(project_.path()));
}

TEST_F(SettingsTest, NamesEachMistakeAndTheNearestRightThing) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"langauge = 'en'", "unknown key 'langauge'; did you mean 'language'?"},
      {"ignore_patterns = []", "unknown key 'ignore_patterns'; did you mean 'ignore-patterns'?"},
      {"ignore = []", "unknown key 'ignore'; did you mean 'ignore-patterns'?"},
      {"level = 'likley'",
       "'level' takes one of likely, unknown, not 'likley'; did you mean 'likely'?"},
      {"scope = 3", "'scope' takes one of all, comments, strings"},
      {"words = [1]", "'words' takes a string or a list of strings"},
      {"min-word-length = -1", "'min-word-length' takes a whole number"},
      {"root = 'yes'", "'root' takes true or false"},
      {"exclude = ['[a']", "glob '[a' has an unclosed bracket"},
      {"ignore-patterns = ['(a']", "pattern '(a': missing closing parenthesis"},
      {"dictionaries = ['gone.txt']", "word list gone.txt: No such file"},

      {"language = 'zu'", "no dictionary for language 'zu': install its Hunspell dictionary"},
      {"[[overrides]]\nwords = []", "an override needs 'files'"},
      {"level = ", "Error while parsing"},
      {absl::StrJoin(std::vector<std::string>(100'000, "a"), ".") + " = 1", "nested deeper than"},
  };
  for (const auto& [line, message] : cases) {
    project_.Write("nearmiss.toml", "# first\n" + line + "\n");
    problems_.clear();
    for (int twice = 0; twice < 2; ++twice) {
      resolver_.Reload();
      For();
    }
    EXPECT_THAT(problems_, ElementsAre(StartsWith("error nearmiss.toml:2: " + message)));
  }
}

TEST_F(SettingsTest, ReadsFilesAsPeopleSaveThem) {
  for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "WINDOWS-1252"}) {
    for (const char* end : {"\n", "\r\n", "\r"}) {
      const base::Transcoder transcoder(encoding);
      const std::string mark = transcoder.Encode("\uFEFF").value_or("");
      project_.Write("nearmiss.toml",
                     mark + *transcoder.Encode(Concat("# a", end, "words = ['crème']")));
      project_.Write(".nearmiss-words", mark + *transcoder.Encode(Concat("o’zo ", end, "Größe")));
      resolver_.Reload();
      EXPECT_EQ(Rulings({"cre\u0300me", "o'zo", "grö\u00ADße"}), "+ + +") << encoding;
    }
  }
  EXPECT_THAT(problems_, IsEmpty());
}

TEST_F(SettingsTest, SurvivesAStrayByte) {
  project_.Write("nearmiss.toml", "# caf\xE9\nwords = ['crème']");
  EXPECT_EQ(Rulings({"crème"}), "+");
}

TEST_F(SettingsTest, NoticesChanges) {
  project_.Write("nearmiss.toml", "dictionaries = ['lists/terms.txt']");
  EXPECT_EQ(Rulings({"term"}), "?");
  EXPECT_FALSE(resolver_.ReloadIfChanged());
  project_.Write("main.c", "");
  EXPECT_FALSE(resolver_.ReloadIfChanged());
  const auto expect_noticed = [&](testing::TempFolder& folder, const char* file, const char* word) {
    folder.Write(file, word);
    EXPECT_TRUE(resolver_.ReloadIfChanged()) << file;
    EXPECT_EQ(Rulings({word}), "+");
  };
  expect_noticed(project_, "lists/terms.txt", "term");
  expect_noticed(project_, ".nearmiss-words", "ours");
  expect_noticed(home_, ".config/nearmiss/words", "mine");
}

std::set<std::string_view> KeysOf(const DocumentNode& table) {
  std::set<std::string_view> keys;
  for (const DocumentNode& value : table.children) keys.insert(value.key);
  return keys;
}

std::set<std::string_view> WithSharedKeys(std::span<const std::string_view> extra) {
  std::set<std::string_view> keys(extra.begin(), extra.end());
  keys.insert(kOwnSharedKeys.begin(), kOwnSharedKeys.end());
  return keys;
}

TEST_F(SettingsTest, TheSchemaAndManualHaveTheReadersKeysAndValues) {
  const DocumentNode schema =
      ParseJson(base::ReadFile(NEARMISS_DOCS "/nearmiss.schema.json").value());
  const DocumentNode& keys = schema["properties"];
  EXPECT_EQ(KeysOf(keys), WithSharedKeys(kOwnTopKeys));
  EXPECT_EQ(KeysOf(keys["overrides"]["items"]["properties"]), WithSharedKeys(kOwnOverrideKeys));
  const auto values_of = [&](const char* key) {
    std::vector<std::string_view> values;
    for (const DocumentNode& value : keys[key]["enum"].children) values.emplace_back(value.text);
    return values;
  };
  EXPECT_THAT(values_of("level"), ::testing::ElementsAreArray(kLevelNames));
  EXPECT_THAT(values_of("scope"), ::testing::ElementsAreArray(kScopeNames));
  const std::string manual = base::ReadFile(NEARMISS_DOCS "/settings.md").value();
  for (const std::string_view key : KeysOf(keys))
    EXPECT_THAT(manual, HasSubstr(Concat("| `", key, "` |")));
}

}  // namespace
}  // namespace nearmiss::settings
