#include "server/spelling/checker.h"

#include <gmock/gmock.h>

#include "core/text/strings.h"
#include "server/spelling/checker_pool.h"
#include "server/spelling/fixes/fixes.h"
#include "server/workspace/documents/document_words.h"

namespace nearmiss::spelling {
namespace {

std::vector<Report> ReportsOn(std::string_view file, std::string_view text,
                              settings::Settings settings = {}) {
  const workspace::DocumentWords words(text);
  return Checker(std::make_shared<settings::Settings>(std::move(settings)), words)
      .Check(text, syntax::DetectFileType(file, text))
      .reports;
}

// Checks the text without its marks, and expects reports where [[ and ]] were.
void ExpectMarked(std::string_view file, std::string_view marked,
                  const settings::Settings& settings = {}) {
  std::string text(marked);
  for (const std::string_view mark : {"[[", "]]"}) {
    for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos;) text.erase(at, 2);
  }
  std::vector<Fix> marks;
  for (const Report& report : ReportsOn(file, text, settings)) {
    marks.push_back({report.span, Concat("[[", report.span.In(text), "]]")});
  }
  EXPECT_EQ(ApplyFixes(text, marks), marked);
}

settings::Settings WithWords(const std::vector<dictionaries::WordEntry>& entries) {
  auto list = std::make_shared<dictionaries::WordList>("test");
  for (const dictionaries::WordEntry& entry : entries) list->Add(entry);
  settings::Settings settings;
  settings.word_lists = {list};
  return settings;
}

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

TEST(Checker, LeavesFragmentsOfWords) {
  settings::Settings settings;
  settings.level = settings::Level::kUnknown;
  ExpectMarked("a.c", R"("one\n[[recieve]] \something %something")", settings);
  ExpectMarked("a.md", "r\xE9sum\xE9 resoluci\xF3n [[recieve]]", settings);
  ExpectMarked("a.md", "Use s[ubstitute] on the **p**rototype, not x([[recieve]])", settings);
  ExpectMarked("a.md", "Press 'R'estart, (r)estart, [r]estart or Sub&stitute", settings);
}

TEST(Checker, DoesNotTurnOneNameIntoAnother) {
  const auto is_fixed = [](std::string_view text) {
    return !SafeFixes(ReportsOn("a.md", text)).empty();
  };
  EXPECT_TRUE(is_fixed("It was sent on Wendesday to them."));
  EXPECT_FALSE(is_fixed("It was sent by Wendesday Adams to them."));
  EXPECT_TRUE(is_fixed("It reads the [lenght] of it."));
  EXPECT_FALSE(is_fixed("It reads sizes[lenght] of it."));
}

TEST(CheckerPool, SharesACheckerAndKeepsOnlySome) {
  CheckerPool pool(std::make_shared<workspace::DocumentWords>());
  const auto settings = std::make_shared<const settings::Settings>();
  const std::weak_ptr<const Checker> first = pool.For(settings);
  EXPECT_EQ(pool.For(settings), first.lock());
  for (int i = 0; i < 40; ++i) pool.For(std::make_shared<const settings::Settings>());
  EXPECT_TRUE(first.expired());
}

TEST(Checker, SaysWhatAFixWouldRisk) {
  struct Row {
    std::string_view file, text;
    Risk risk;
  };
  constexpr Row kRows[] = {
      {"a.c", "// We recieve it.", Risk::kNone},
      {"a.md", "We *recieve* it.", Risk::kNone},
      {"a.py", "\"\"\"We recieve it.\"\"\"", Risk::kNone},
      {"a.c", "\"We recieve it.\"", Risk::kString},
      {"a.yaml", "title: We recieve it.", Risk::kString},
      {"a.c", "recieve;", Risk::kName},
      {"a.c", "// Call recieve() first.", Risk::kName},
      {"a.c", "// See recieve_data.", Risk::kName},
      {"a.c", "// @param recieve Whether to.", Risk::kName},
      {"a.md", "Pass --recieve to it.", Risk::kName},
      {"a.md", "Call `recieve` first.", Risk::kName},
      {"a.md", "Not “recieve”.", Risk::kQuotation},
      {"a.rst", "To recieve\n==========", Risk::kLayout},
      {"a.rst", "| recieve | b |", Risk::kLayout},
      {"a.rst", "We recieve it.  Then\n- b", Risk::kNone},
      {"a.odd", "We recieve it.", Risk::kUnknownType},
  };
  for (const auto& [file, text, risk] : kRows) {
    const std::vector<Report> reports =
        ReportsOn(file, text, WithWords({{"recieve", true, {"get"}}}));
    ASSERT_EQ(reports.size(), 1) << text;
    EXPECT_EQ(reports[0].risk, risk) << text;
  }
}

TEST(Checker, NamesAMissingLanguageAndFixesNothing) {
  const std::string_view text = "# nearmiss:language xx-nowhere\n# We recieve it.";
  const workspace::DocumentWords words(text);
  const CheckResult result = Checker(std::make_shared<settings::Settings>(), words)
                                 .Check(text, syntax::DetectFileType("a.py", text));
  ASSERT_EQ(result.problems.size(), 1);
  EXPECT_THAT(std::string(result.problems[0].message()), ::testing::HasSubstr("xx-nowhere"));
  EXPECT_EQ(result.reports.size(), 1);
  EXPECT_TRUE(SafeFixes(result.reports).empty());
}

TEST(Fixes, MakeTheSameCorrectionInEveryCase) {
  const std::string_view text =
      "onTeh(TEH); // Teh teh's tehx http://a.org/teh\nteh // nearmiss:ignore-line";
  EXPECT_EQ(ApplyFixes(text, SameCorrection(text, syntax::DetectFileType("a.c", ""), "Teh", "The")),
            "onThe(THE); // The teh's tehx http://a.org/teh\nteh // nearmiss:ignore-line");
}

TEST(Fixes, IgnoreALineWithoutChangingWhatItMeans) {
  struct Row {
    std::string_view file, text, fixed;
  };
  constexpr Row kRows[] = {
      {"a.c", "f();\r\n  recieve();", "f();\r\n  // nearmiss:ignore-next-line\r\n  recieve();"},
      {"a.css", "recieve {}", "/* nearmiss:ignore-next-line */\nrecieve {}"},
      {"a.css", "/*\n recieve */", "/*\n nearmiss:ignore-next-line\n recieve */"},
      {"a.md", "We recieve it.", "<!-- nearmiss:ignore-next-line -->\nWe recieve it."},
      {"a.html", "<script>\nrecieve()", "<script>\n/* nearmiss:ignore-next-line */\nrecieve()"},
      {"a.rst", "We recieve it.", ""},
      {"a.py", "x = '''\nrecieve'''", ""},
      {"a.c", "#define A \\\n  recieve", ""},
      {"a.json", "\"recieve\"", ""},
  };
  for (const auto& [file, text, fixed] : kRows) {
    const std::optional<Fix> fix =
        IgnoreLineFix(text, syntax::DetectFileType(file, text), text.find("recieve"));
    EXPECT_EQ(fix ? ApplyFixes(text, {&*fix, 1}) : "", fixed) << text;
    EXPECT_TRUE(ReportsOn(file, fixed, WithWords({{"recieve", true}})).empty()) << fixed;
  }
}

TEST(Fixes, AcceptAWordBelowAScriptLine) {
  const std::string_view text = "#!/bin/sh\nrecieve\n";
  const std::optional<Fix> fix = AcceptInFileFix(text, syntax::DetectFileType("", text), "recieve");
  ASSERT_TRUE(fix);
  EXPECT_EQ(ApplyFixes(text, {&*fix, 1}), "#!/bin/sh\n# nearmiss:words recieve\nrecieve\n");
}

}  // namespace
}  // namespace nearmiss::spelling
