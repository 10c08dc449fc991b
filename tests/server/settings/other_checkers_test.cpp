#include <random>

#include "core/text/utf8.h"
#include "tests/server/settings/settings_fixture.h"
#include "tests/support/strings.h"

namespace nearmiss::settings {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::StartsWith;
using ::testing::UnorderedElementsAre;

TEST_F(SettingsTest, Cspell) {
  project_.Write("cspell.json", R"({ // A comment, with "a quote, ]
    "version": "0.2", "language": "en,en-AU", "minWordLength": 5,
    "words": ["zork", "both", "a,]",], /* , */
    "flagWords": ["both", "hte->the", "colour: color, hue", "spared"],
    "ignoreWords": ["spared"],
    "ignorePaths": ["node_modules", "./gen/**", {"glob": "*.snap"}],
    "patterns": [{"name": "Ticket", "pattern": ["/T-\\d+/g", "bug\\d"]}],
    "ignoreRegExpList": ["ticket", "href", "Urls"],
    "dictionaryDefinitions": [{"name": "on", "path": "./lists/on.txt"},
                              {"name": "off", "words": ["offword"]}],
    "dictionaries": ["on"],
    "languageSettings": [{"languageId": "python,rust", "words": ["pyword"]}],
    "overrides": [{"filename": "docs/**", "dictionaries": ["off", "!on"]},
                  {"filename": ["*.lock"], "enabled": false}],
  })");
  project_.Write("lists/on.txt", "# list\nonword#note\n*joined+\n!nope:yes\n");
  EXPECT_EQ(Rulings({"Zork", "both", "hte", "colour", "spared", "pyword", "offword"}),
            "+ - -the -color,hue + ? ?");
  EXPECT_EQ(Rulings({"onword", "note", "joined", "nope", "pyword"}, "x/a.rs"), "+ ? + -yes +");
  EXPECT_EQ(Rulings({"onword", "offword"}, "docs/a.md"), "? +");
  EXPECT_THAT(Checked({"x/node_modules/a", "gen/a", "x/gen/a", "a.snap", "a.lock", "cspell.json",
                       "lists/on.txt"}),
              ElementsAre("x/gen/a"));
  EXPECT_THAT(Skipped("T-1 t-2 BUG3 href=\"x\""), ElementsAre("T-1", "BUG3", "href=\"x\""));
  EXPECT_EQ(For()->min_word_length, 5);
  EXPECT_THAT(problems_, IsEmpty());
}

TEST_F(SettingsTest, CspellInItsOtherPlaces) {
  project_.Write("package.json", R"({"cspell": {"words": ["inpackage"]}})");
  project_.Write(".config/cspell.config.yaml",
                 "words:\n  - inyaml\nflagWords:\n  - bad: good\nfiles: [src]");
  project_.Write("src/cspell.config.toml", "words = ['Exact']\ncaseSensitive = true");
  project_.Write(".vscode/settings.json", R"({"editor.rulers": [80], "cSpell.words": ["ineditor"],
    "cSpell.customDictionaries": {"a": {"path": "${workspaceFolder}/a.txt"}, "b": {"path": "b.txt"}}})");
  project_.Write("a.txt", "aword");
  project_.Write("b.txt", "bword");
  home_.Write(".config/cspell/cspell.json", R"({"userWords": ["inhome"]})");
  EXPECT_EQ(Rulings({"inpackage", "inyaml", "bad", "ineditor", "aword", "bword", "inhome", "Exact",
                     "exact"},
                    "src/a"),
            "+ + -good + + + + + ?");
  EXPECT_THAT(Checked({"src/a", "lib/a"}), ElementsAre("src/a"));
  EXPECT_THAT(problems_, IsEmpty());
}

TEST_F(SettingsTest, CspellImportsMayFormACycle) {
  project_.Write("cspell.json",
                 R"({"import": ["conf/a.json", "@team/words"], "minWordLength": 2})");
  project_.Write("conf/a.json",
                 R"({"import": "../cspell.json", "words": ["aword"], "minWordLength": 9,
                                    "ignorePaths": ["**/out"]})");
  project_.Write("node_modules/@team/words/cspell-ext.json", R"({"words": ["teamword"]})");
  EXPECT_EQ(Rulings({"aword", "teamword"}), "+ +");
  EXPECT_EQ(For()->min_word_length, 2);
  EXPECT_THAT(Checked({"out/a"}), IsEmpty());
  EXPECT_THAT(problems_, IsEmpty());
}

TEST_F(SettingsTest, SaysOnceWhatIsNotHonoured) {
  project_.Write("cspell.json", R"({"words": ["kept"],
    "import": ["https://example.invalid/a.json", "./a.cjs", "gone.json"],
    "allowCompoundWords": true,
    "ignoreRegExpList": ["/(?<=a+)b/g"],
    "dictionaries": ["cpp", "node"], "language": "zu"})");
  project_.Write("sub/cspell.config.js", "module.exports = {}");
  EXPECT_EQ(Rulings({"kept"}) + Rulings({"kept"}, "sub/a"), "++");
  EXPECT_THAT(For()->languages, ElementsAre("en"));
  EXPECT_THAT(
      problems_,
      UnorderedElementsAre(
          "cspell.json:2: not honoured: import 'https://example.invalid/a.json': nothing is "
          "downloaded",
          "cspell.json:2: not honoured: import './a.cjs': scripts are never run",
          "cspell.json:2: not honoured: import 'gone.json': no such file",
          "cspell.json:3: not honoured: 'allowCompoundWords'",
          StartsWith("cspell.json:4: not honoured: pattern '(?<=a+)b'"),
          StartsWith("cspell.json:5: not honoured: no dictionary for language 'zu'"),
          "cspell.json: not honoured: dictionaries that come with cspell: cpp, node",
          StartsWith("sub/cspell.config.js: not honoured: the whole file: scripts are never run")));
}

TEST_F(SettingsTest, NamesValuesAndPlacesThatAreNotHonoured) {
  project_.Write("cspell.json", R"({"useGitignore": false, "enableGlobDot": true,
    "files": ["+(a|b).md"],
    "overrides": [{"filename": "*", "languageId": "c", "ignorePaths": ["a"]}],
    "languageSettings": [{"languageId": "odd", "words": ["oddword"]}],
    "dictionaryDefinitions": [{"name": "a", "type": "C"}]})");
  project_.Write("typos.toml", "type.odd.check-file = false\ndefault.extend-ignore-re = ['[a&&']");
  EXPECT_EQ(Rulings({"oddword"}, "a.odd"), "+");
  EXPECT_THAT(Checked({"x/a.md", "a.odd"}), ElementsAre("x/a.md"));
  EXPECT_THAT(problems_,
              UnorderedElementsAre(
                  "cspell.json:1: not honoured: 'useGitignore'",
                  "cspell.json:2: not honoured: extended glob '+(a|b).md'",
                  "cspell.json:3: not honoured: 'languageId', 'ignorePaths'",
                  "cspell.json:4: not honoured: languageId 'odd' beyond the files *.odd",
                  "cspell.json:5: not honoured: 'type'",
                  StartsWith("typos.toml:1: not honoured: type 'odd' beyond the files *.odd"),
                  StartsWith("typos.toml:2: not honoured: pattern '[a&&'")));
}

TEST_F(SettingsTest, CspellLeavesOutTheTypesThatALanguageIdNegates) {
  project_.Write("cspell.json",
                 R"({"languageSettings": [{"languageId": "!python", "words": ["zork"]}]})");
  EXPECT_EQ(Rulings({"zork"}, "a.md") + Rulings({"zork"}, "x/a.py"), "+?");
}

TEST_F(SettingsTest, OneCheckerDoesNotUndoTheExclusionsOfAnother) {
  project_.Write("cspell.json", R"({"enabled": true, "files": ["!*.c"]})");
  project_.Write("typos.toml", "type.md.check-file = false\ntype.py.check-file = true");
  project_.Write(".codespellrc", "[codespell]\nskip = old.py");
  EXPECT_THAT(Checked({"a.md", "a.py", "old.py", "x/a.c"}), ElementsAre("a.py"));
}

TEST_F(SettingsTest, BrokenFilesOfOthersAreNotErrors) {
  std::string laughs = "a0: &a0 [x, x]\n";
  for (int i = 1; i < 60; ++i)
    laughs += Concat("a", i, ": &a", i, " [*a", i - 1, ", *a", i - 1, "]\n");
  project_.Write("a/cspell.yaml", laughs);
  project_.Write("b/cspell.json", std::string(1'000'000, '['));
  project_.Write("c/cspell.json", "{\n\"words\": [\"a\" \"b\"]}");
  project_.Write("d/package.json", "{ nothing to do with spelling");
  for (const char* file : {"a/x", "b/x", "c/x", "d/x"}) For(file);
  EXPECT_THAT(
      problems_,
      ElementsAre(::testing::EndsWith("aliases expand without measure"),
                  StartsWith("b/cspell.json:1: not honoured: the whole file: nested deeper"),
                  StartsWith("c/cspell.json:2: not honoured: the whole file: syntax error")));
}

TEST_F(SettingsTest, DamageToOneFileSparesTheOthersAndIsNoError) {
  const std::vector<std::pair<std::string, std::u32string>> samples = {
      {"cspell.json",
       UR"({"words":["a"],"ignorePaths":["{a,b}/[c-d]"],"ignoreRegExpList":["/[\w-.]\n/g"],
          "overrides":[{"filename":"*","dictionaries":["!x"],"flagWords":["a->b"]}],"import":"."})"},
      {"cspell.yaml",
       U"words: &a\n  - b\nflagWords:\n  - c: d\nfiles: *a\npatterns: [{name: e, pattern: f}]"},
      {"typos.toml",
       U"[default]\nextend-ignore-re = ['(?Rm)^a[b&&[^c]--d]']\n[type.a.extend-words]\nb = \"c\""},
      {".codespellrc",
       U"[codespell]\nskip = ./a/*,\n  */b\nexclude-file = .codespellrc\ndictionary=.codespellrc"},
      {"codebook.toml",
       U"dictionaries = ['en_us']\n[[overrides]]\npaths = ['a']\nflag_words = ['b']"},
      {"a.utf-8.add", U"/encoding=a\nb/!=\n"},
  };
  project_.Write(".nearmiss-words", "kept");
  std::mt19937 random(1);
  for (int round = 0; round < 1200; ++round) {
    const auto& [name, sample] = samples[round % samples.size()];
    const std::string text =
        EncodeUtf8(testing::Mutate(random, sample, U"[]{}\"',:=*/\\!#-.\n aé", 1 + random() % 3));
    project_.Write(name, text);
    resolver_.Reload();
    ASSERT_EQ(Rulings({"kept"}), "+") << text;
    Checked({"a/c"});
    project_.Write(name, "");
  }
  EXPECT_THAT(problems_, ::testing::Each(::testing::HasSubstr(": not honoured: ")));
}

TEST_F(SettingsTest, Typos) {
  project_.Write("_typos.toml", R"(
    files.extend-exclude = ["*.po", "!en.po"]
    [default]
    locale = "en-us"
    extend-ignore-re = ['(?Rm)^.*# skip$', '# next\n.*']
    extend-ignore-words-re = ['^[a-z]{1,2}$']
    extend-words = { teh = "teh", foo = "bar", baz = "" }
    extend-identifiers = { AttributeIDSupress = "AttributeIDSupress" }
    [type.py.extend-words]
    arange = "arange"
    [type.data]
    extend-glob = ["*.csv"]
    check-file = false)");
  project_.Write("pyproject.toml", "[tool.typos.default.extend-words]\nshadowed = 'shadowed'");
  project_.Write("crate/Cargo.toml", "[package.metadata.typos.default.extend-words]\nser = 'ser'");
  EXPECT_EQ(Rulings({"Teh", "foo", "baz", "AttributeIDSupress", "attributeidsupress", "arange",
                     "shadowed"}),
            "+ -bar - + ? ? ?");
  EXPECT_EQ(Rulings({"arange", "ser"}, "crate/a.pyi"), "+ +");
  EXPECT_THAT(For()->languages, ElementsAre("en-US"));
  EXPECT_TRUE(For()->accepted_word_patterns.at(0).OccursIn("ba"));
  EXPECT_THAT(Skipped("a\r\nb # skip\r\n# next\r\nc\r\nd"), ElementsAre("b # skip", "# next\r\nc"));
  EXPECT_THAT(Checked({"de.po", "en.po", "a.csv", "crate/Cargo.toml"}),
              ElementsAre("en.po", "crate/Cargo.toml"));
  EXPECT_THAT(problems_, IsEmpty());
}

TEST_F(SettingsTest, Codespell) {
  project_.Write(".codespellrc",
                 "[codespell]\n; comment\nskip = *.po,./build,\n  */data/*,./docs/*.svg\n"
                 "ignore-words-list: crate, Nd\nignore-words = ok.txt\ndictionary = -,typos.txt\n"
                 "exclude-file = lines.txt\ncount =\n");
  project_.Write("pyproject.toml",
                 "[tool.codespell]\nignore-words-list = ['fo']\nignore-regex = 'x\\d'");
  project_.Write("ok.txt", "hist\n");
  project_.Write("typos.txt", "aa->bb\ncc->dd, ee,\nff->gg, a reason\n");
  project_.Write("lines.txt", "  a (b) teh \n");
  EXPECT_EQ(Rulings({"Crate", "Nd", "nd", "fo", "hist", "aa", "cc", "ff"}),
            "+ + ? ? + -bb -dd,ee -gg");
  EXPECT_THAT(Checked({"x/a.po", "build/a", "x/build/a", "data/a", "x/y/data/z/a", "docs/x/a.svg",
                       "a.svg"}),
              ElementsAre("x/build/a", "a.svg"));
  EXPECT_THAT(Skipped("x1\n  a (b) teh\na (b) teh\n"), ElementsAre("x1", "  a (b) teh"));
  EXPECT_THAT(problems_, IsEmpty());
}

TEST_F(SettingsTest, Codebook) {
  project_.Write("codebook.toml", R"(
    dictionaries = ["en_gb"]
    words = ["zork"]
    flag_words = ["todo"]
    ignore_paths = ["**/*.{json,lock}"]
    ignore_patterns = ['^import .*']
    [[overrides]]
    paths = ["docs/**"]
    extra_words = ["prose"])");
  EXPECT_EQ(Rulings({"Zork", "TODO", "prose"}) + Rulings({"prose"}, "docs/a"), "+ - ?+");
  EXPECT_THAT(For()->languages, ElementsAre("en-GB"));
  EXPECT_THAT(Checked({"a/b.lock", "a/b.c"}), ElementsAre("a/b.c"));
  EXPECT_THAT(Skipped("a\nimport b\n"), ElementsAre("import b"));
  EXPECT_THAT(problems_, IsEmpty());
}

TEST_F(SettingsTest, PersonalLists) {
  home_.Write(".config/nvim/spell/en.utf-8.add",
              "/encoding=utf-8\n#gone\nvimword\nwrong/!\niPod/=\nRare/?3\n");
  project_.Write("spell/team.latin1.add", "caf\xE9ine\n");
  home_.Write(".aspell.en.pws", "personal_ws-1.1 en 1 utf-8\nAspword\n");
  home_.Write(".hunspell_en_US", "hunword/model\n*banned\n");
  EXPECT_EQ(Rulings({"gone", "Vimword", "wrong", "iPod", "IPOD", "Rare", "caféine"}),
            "? + - + ? + +");
  EXPECT_EQ(Rulings({"Aspword", "ASPWORD", "aspword", "personal_ws", "hunword", "model", "banned"}),
            "+ + ? ? + ? -");
}

TEST_F(SettingsTest, OtherCheckersCanBeSwitchedOff) {
  home_.Write(".hunspell_default", "personal");
  project_.Write("cspell.json", R"({"words": ["theirs"], "unheardOf": 1})");
  project_.Write("nearmiss.toml", "other-checkers = false");
  EXPECT_EQ(Rulings({"personal", "theirs"}), "? ?");
  EXPECT_THAT(problems_, IsEmpty());
}

}  // namespace
}  // namespace nearmiss::settings
