#include "server/spelling/checker.h"

#include <gmock/gmock.h>

#include "core/text/strings.h"
#include "server/spelling/checker_pool.h"
#include "server/workspace/documents/document_words.h"
#include "tests/server/spelling/marked_text.h"

namespace nearmiss::spelling {
namespace {

TEST(Checker, HonoursDirectives) {
  settings::Settings settings = WithWords({{"nearmiss"}});
  settings.level = settings::Level::kUnknown;
  constexpr std::pair<std::string_view, std::string_view> kRows[] = {
      {"a.c", "vorbl(); // nearmiss:ignore-line\n[[vorbl]]();"},
      {"a.c", "[[vorbl]](); /* nearmiss:ignore-next-line */\r\nvorbl();\r\n[[vorbl]]();"},
      {"a.c",
       "[[vorbl]] // nearmiss:disable\nvorbl // cspell:enable\n// nearmiss:enable\n[[vorbl]]"},
      {"a.c", "getVorbl([[quenz]]); // nearmiss:words vorbl, zarfl\nZARFL"},
      {"a.c", "[[vorbl]](\"words: nearmiss:disable\"); // `nearmiss:disable`\n[[vorbl]]"},
      {"a.md", "<!-- nearmiss:ignore-next-line-->\nvorbl\n\nWrite nearmiss:disable.\n[[vorbl]]"},
      {"a.txt", "vorbl nearmiss:ignore-line\n[[vorbl]]"},
      {"a.sql", "vorbl --nearmiss:ignore-line\n[[vorbl]]"},
      {"a.js", "vorbl('cSpell:: Disable-Line')\n[[vorbl]]\n// spell-checker:disable\nvorbl"},
      {"a.js", "/* cspell:ignore vorbl;quenz */ vorbl quenz [[zarfl]]"},
      {"a.js", "// cspell:forbid master\n[[master]]Branch"},
      {"a.js", "// cspell:ignoreRegExp /x-\\w+/g\n'x-vorbl [[vorbl]]'"},
      {"a.js", "// cspell:includeRegExp /<.*>/\n'<[[vorbl]]> vorbl'"},
      {"a.js", "// cspell:locale en-GB\n// The [[color]] and the colour."},
      {"a.tex", "vorbl [[quenz]]\n% LocalWords: vorbl"},
      {"a.py", "# spellchecker:off\nvorbl\n# spellchecker:on\n[[vorbl]]"},
      {"a.py",
       "vorbl([[quenz]])  # codespell:ignore vorbl,zarfl\n[[vorbl]]\nquenz  # codespell:ignore"},
      {"a.py", "# codespell:ignore-next-line vorbl\nvorbl([[quenz]])"},
  };
  for (const auto& [file, marked] : kRows) ExpectMarked(file, marked, settings);
}

TEST(Checker, HonoursWordListsAndPatterns) {
  settings::Settings settings =
      WithWords({{"recieve"},
                 {"old_adress", false, {}, dictionaries::CaseRule::kExact},
                 {"whitelist", true, {"allowlist"}},
                 {"e-mail", true, {"email"}},
                 {"the the"}});
  settings.ignore_patterns = {*base::Regex::Compile("BEGIN.*END", "s")};
  ExpectMarked("a.c", "old_adress(new_[[adress]], onRecieve); // BEGIN\nseperate // END", settings);
  ExpectMarked("a.md", "The [[Whitelist]]'s [[e-mail]], the  the pre-mail [[of of]] it", settings);
  EXPECT_THAT(ReportsOn("a.md", "WHITELIST", settings).at(0).suggestions,
              ::testing::ElementsAre("ALLOWLIST"));
}

TEST(Checker, KeepsToTheScope) {
  settings::Settings settings;
  settings.scope = settings::Scope::kComments;
  ExpectMarked("a.c", "seperate(\"definately\"); // [[recieve]]", settings);
  settings.scope = settings::Scope::kStrings;
  ExpectMarked("a.c", "seperate(\"[[definately]]\"); // recieve", settings);
}

TEST(Checker, LeavesTheAmericanSpellingsThatCodeRequires) {
  settings::Settings settings;
  settings.languages = {"en-GB"};
  constexpr std::pair<std::string_view, std::string_view> kRows[] = {
      {"a.css", "a { background-color: gray; text-align: center } /* The [[color]] of links */"},
      {"a.html",
       "<p style=\"color: gray; border: 1px solid gray\" align=\"center\">The [[center]]"},
      {"a.html", "<img class=\"wide center\" alt=\"The [[center]] of town\">"},
      {"a.js", "el.style.color = 'gray'; f({origin: 'top center'}); // Calls setColor."},
      {"a.js", "fail('unknown [[color]]'); title = 'Favourite [[color]]: %s';"},
      {"a.json", "{\"license\": \"MIT\", \"description\": \"Finds a [[color]] by name\"}"},
      {"a.yaml", "color: gray\nhint: pick the [[color]]"},
      {"a.rb", "def initialize; end # We [[initialize]] it."},
      {"a.java", "synchronized void serialize() { get(\"Authorization\"); }"},
      {"a.md", "Set `color` to any [[color]]."},
  };
  for (const auto& [file, marked] : kRows) ExpectMarked(file, marked, settings);
  settings.languages = {"en-US"};
  ExpectMarked("a.js", "el.[[colour]] = '[[colour]]';", settings);
}

TEST(Checker, LeavesFragmentsOfWords) {
  settings::Settings settings;
  settings.level = settings::Level::kUnknown;
  ExpectMarked("a.c", R"("one\n[[recieve]] \something %something")", settings);
  ExpectMarked("a.md", "r\xE9sum\xE9 resoluci\xF3n, which we [[recieve]]", settings);
  ExpectMarked("a.md", "Use s[ubstitute] on the **p**rototype, not x([[recieve]])", settings);
  ExpectMarked("a.md", "Press 'R'estart, (r)estart, [r]estart or Sub&stitute", settings);
}

TEST(Checker, IsSureOfPlainSlipsAlone) {
  const auto doubt_about = [](std::string_view file, std::string_view text) {
    const std::vector<Report> reports = ReportsOn(file, text);
    EXPECT_EQ(reports.size(), 1) << text;
    return reports.empty() ? std::nullopt : std::optional(reports.front().doubt);
  };
  for (const char* text :
       {"It was sent on Wendesday to them.", "See discsussion.", "This justfies it.",
        "an authorirative source", "list the dependancies first", "it didnt work", "open teh file",
        "say we will will go"})
    EXPECT_EQ(doubt_about("a.md", text), Doubt::kNone) << text;
  for (const char* text :
       {"It was sent by Wendesday Adams to them.", "Then readd all of the rows."})
    EXPECT_EQ(doubt_about("a.md", text), Doubt::kWord) << text;
  for (const char* text : {"Take thie one.", "Make room up to the farest bit.",
                           "Use it as as tool.", "It is the one that we write to to be sure."})
    EXPECT_EQ(doubt_about("a.md", text), Doubt::kCorrection) << text;
}

TEST(CheckerPool, SharesACheckerAndKeepsOnlySome) {
  CheckerPool pool(std::make_shared<workspace::DocumentWords>());
  const auto settings = std::make_shared<const settings::Settings>();
  const std::weak_ptr<const Checker> first = pool.For(settings);
  EXPECT_EQ(pool.For(settings), first.lock());
  for (int i = 0; i < 40; ++i) pool.For(std::make_shared<const settings::Settings>());
  EXPECT_TRUE(first.expired());
}

TEST(Checker, NamesAMissingLanguageAndFixesNothing) {
  const std::string_view text = "# nearmiss:language xx-nowhere\n# We recieve it.";
  const workspace::DocumentWords words(text);
  const CheckResult result = Checker(std::make_shared<settings::Settings>(), words)
                                 .Check(text, syntax::DetectFileType("a.py", text));
  ASSERT_EQ(result.problems.size(), 1);
  EXPECT_THAT(std::string(result.problems[0].message()), ::testing::HasSubstr("xx-nowhere"));
  EXPECT_EQ(result.reports.size(), 1);
  EXPECT_TRUE(std::ranges::none_of(result.reports, &Report::IsClear));
}

}  // namespace
}  // namespace nearmiss::spelling
