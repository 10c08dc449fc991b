#include "server/engine/edits/planner.h"

#include <random>

#include "absl/strings/str_replace.h"
#include "server/engine/edits/fixing.h"
#include "tests/server/engine/engine_fixture.h"

namespace nearmiss::engine {
namespace {

constexpr FixOptions kPlain{};
constexpr FixOptions kNames{.fixes_identifiers = true};
constexpr FixOptions kStrings{.fixes_strings = true};
constexpr FixOptions kAll{true, true};

// So that the rows do not depend on the judge.
constexpr std::string_view kCorrections =
    "!recieve -> receive\n!lenght -> length\n!defualt -> default\n!dosnt -> doesn't\n"
    "!requirments -> requirements\n!adress -> address\n";

struct Planned {
  Texts after;
  std::vector<std::string> reasons;
};

// Plans a fix for each report, as if the judge had found it clear.
Planned PlanFor(Texts files, const FixOptions& options, const std::string& path = ".") {
  Planned planned{files, {}};
  files[".nearmiss-words"] = kCorrections;
  const Repository repository(files);
  Project project({});
  FileCheck check(project, {.paths = {path}}, {});
  TextStore texts(project, ScopeOf(check));
  EditRequest request{options};
  check.ForEachFile([&](const CheckedFile& file) {
    for (const spelling::Report& report : file.reports) {
      if (report.kind == spelling::ReportKind::kForbidden)
        request.wishes.push_back({&texts.Add(file), report.span, report.suggestions.front()});
    }
    return true;
  });
  const EditPlan plan = PlanEdits(texts, request);
  for (const PlannedFile& file : plan.files)
    planned.after[file.text->input.path] =
        spelling::ApplyFixes(*file.text->document.text, file.fixes);
  for (const Outcome& outcome : plan.outcomes) {
    if (!outcome.why_left.empty()) planned.reasons.push_back(outcome.why_left);
  }
  return planned;
}

// Each file is a project of its own, in which nothing may change.
void ExpectEachLeft(const ::testing::Matcher<const std::vector<std::string>&>& reasons,
                    std::initializer_list<std::pair<std::string, std::string>> files) {
  for (const auto& [name, text] : files) {
    const Planned planned = PlanFor({{name, text}}, kAll);
    EXPECT_EQ(planned.after.at(name), text);
    EXPECT_THAT(planned.reasons, reasons) << text;
  }
}

// A word after a ^ must be corrected, and nothing else may change.
struct PlanRow {
  FixOptions options;
  Texts files;
  std::string why_left = {};  // Part of one of the reasons. Empty if no report may be left.
  std::string path = ".";
};

void ExpectPlans(std::initializer_list<PlanRow> rows) {
  for (const PlanRow& row : rows) {
    SCOPED_TRACE(::testing::PrintToString(row.files));
    Texts before;
    Texts after;
    for (const auto& [name, text] : row.files) {
      before[name] = absl::StrReplaceAll(text, {{"^", ""}});
      after[name] = absl::StrReplaceAll(text, {{"^recieve", "receive"},
                                               {"^Recieve", "Receive"},
                                               {"^RECIEVE", "RECEIVE"},
                                               {"^lenght", "length"},
                                               {"^Lenght", "Length"},
                                               {"^dosnt", "doesn't"},
                                               {"^adress", "address"},
                                               {"^Adress", "Address"},
                                               {"^requirments", "requirements"},
                                               {"^Requirments", "Requirements"}});
    }
    const Planned planned = PlanFor(before, row.options, row.path);
    EXPECT_EQ(planned.after, after);
    if (row.why_left.empty()) {
      EXPECT_THAT(planned.reasons, IsEmpty());
    } else {
      EXPECT_THAT(planned.reasons, ::testing::Contains(HasSubstr(row.why_left)));
    }
  }
}

TEST(EditPlanner, FixesWordsInSentences) {
  ExpectPlans({
      {kPlain, {{"a.c", "// We ^recieve it.\r\n/* Then, ^recieve more. */"}}},
      {kPlain, {{"a.c", "// Wait until we\n// ^recieve.\n"}}},
      {kPlain, {{"a.c", "// TODO: ^recieve mail\n//^recieve mail\n"}}},
      {kPlain, {{"a.c", "// It ^dosnt matter.\n"}}},
      {kPlain, {{"a.cs", "/// <param name=\"size\">Total ^lenght.</param>\n"}}},
      {kPlain, {{"a.erl", "% We ^recieve it.\nf($%, \"100% of the adress\").\n"}}, "in a name"},
      {kPlain, {{"a.py", "\"\"\"We ^recieve it.\"\"\""}}},
      {kPlain, {{"a.md", "We *^recieve* the [^lenght] of it, and [its ^adress](b.md)."}}},
      {kPlain, {{"a.md", "```sh\n# We ^recieve it.\n```\n"}}},
      {kPlain, {{"a.md", "We _^recieve_ it, __^recieve__ that, and _they also ^recieve_ it."}}},
      {kPlain, {{"a.tex", "We \\emph{^recieve} the mail."}}},
      {kPlain, {{"a.rst", "It ^dosnt work\n====================\n"}}},
      {kPlain, {{"a.md", "The ^lenght of it is small."}, {"vendor/x/a.c", "int lenght;"}}},
      {kPlain, {{"a.rst", "We ^recieve it.  Then\n- b"}}},
      {kPlain, {{"a.rst", ":func:`_a.b` can ^recieve a :class:`_a.C` now."}}},
      {kPlain, {{"a.c", "// The ^lenght of a row is at most the length of a line."}}},
  });
}

TEST(EditPlanner, FixesTheProseOfEachKindOfDocument) {
  ExpectPlans({
      {kPlain, {{"a.adoc", "== We ^recieve mail\n\nWe _^recieve_ it, at link:a[its ^adress]."}}},
      {kPlain, {{"a.adoc", "[[recieve-mail]]\nWe ^recieve it. See <<recieve-mail>>."}}},
      {kPlain, {{"a.org", "* We ^recieve mail\nWe /^recieve/ it, at [[id:1][its ^adress]]."}}},
      {kPlain, {{"a.typ", "= We ^recieve <sec:recieve>\n#f(a)[We ^recieve it][at @sec:recieve]"}}},
      {kPlain, {{"a.1", ".TH A 1\nWe \\fI^recieve\\fR it\\(em^recieve it all.\n"}}},
      {kPlain,
       {{"a.md", "They ^recieve mail."}, {"a.patch", "@@ -1 +1 @@\n-We recieve it.\n+Done.\n"}}},
      {kPlain, {{"a.1", ".Dd 1\n.Nd ^recieve the mail\n"}}},
  });
}

TEST(EditPlanner, LeavesTheNamesAndTargetsOfEachKindOfDocument) {
  ExpectPlans({
      {kPlain, {{"a.adoc", "== We recieve mail\n\nSee <<_we_recieve_mail>>."}}, "tied to"},
      {kPlain, {{"a.adoc", "== We recieve it\n"}, {"b.adoc", "See <<We recieve it>>."}}, "tied to"},
      {kPlain, {{"a.adoc", "It dosnt work\n------------\n"}}, "the length matters"},
      {kPlain, {{"a.adoc", "----\nwe recieve it\n----\n"}}, "in a sample"},
      {kPlain,
       {{"a.org", "* We recieve it\n"}, {"b.org", "[[file:./a.org::*We recieve it][Mail]]"}},
       "tied to"},
      {kPlain, {{"a.org", "Call =recieve= for the mail."}}, "in a name"},
      {kPlain, {{"a.typ", "#let recieve = 1\nWe #recieve it."}}, "in a name"},
      {kPlain, {{"a.1", ".TH A 1\nUse \\-\\-recieve or \\fBrecieve\\fR for it."}}, "in a sample"},
      {kPlain, {{"a.1", ".Dd 1\n.Sh We recieve it\n.Sx We recieve it\n"}}, "tied to"},
      {kPlain,
       {{"a.md", "We recieve it."}, {"a.patch", "@@ -1 +1,2 @@\n We recieve it.\n+Done.\n"}},
       "a.patch"},
      {kAll, {{"a.bib", "@book{recieve, author = {A. Lenght}}"}}},
      {kAll, {{"a.patch", "--- a\n+++ a.md\n@@ -1 +1 @@\n+We recieve it.\n"}}, "a patch"},
      {kNames,
       {{"a.py", "def recieve_mail(): pass"}, {"a.adoc", "include::a.py[tag=recieve_mail]"}},
       "a link in a.adoc"},
  });
}

// Each pair is a cell's kind and the JSON of its source. Every cell has the typo in its output.
std::string NotebookOf(std::initializer_list<std::pair<std::string_view, std::string_view>> cells) {
  std::string text = "{\r\n\t\"cells\": [";
  for (const auto& [kind, source] : cells) {
    text +=
        Concat(text.ends_with('[') ? "" : ",", R"({"cell_type": ")", kind,
               R"(", "outputs": [{"text": "We recieve it."}],)", "\r\n\"source\": ", source, "}");
  }
  return text + "]}";
}

TEST(EditPlanner, FixesTheCellsOfANotebookByTheirKind) {
  const auto in = [](std::string_view kind, std::string_view source) {
    return Texts{{"a.ipynb", NotebookOf({{kind, source}})}};
  };
  ExpectPlans({
      {kPlain, in("markdown", R"(["Caf\u00e9: \"We ^recieve it.\"\n", "It ^dosnt work."])")},
      {kPlain, in("markdown", R"("First we\n^recieve it all.")")},
      {kPlain, in("markdown", R"~(["# We ^recieve it\n", "[Up](#We-^recieve-it)"])~")},
      {kPlain, in("code", R"(["# We ^recieve it.\n", "a = 1"])")},
      {kPlain, in("code", R"~("print(\"We recieve it.\")")~"), "needs --fix-strings"},
      {kStrings, in("code", R"~("print(\"We ^recieve it.\")")~")},
      {kStrings, in("code", R"~("print('It dosnt work.')")~"), "could end the string"},
      {kPlain, in("raw", R"("We recieve it.")"), "needs --fix-strings"},
      {kPlain, in("code", R"("%%writefile a.c\n#define A we recieve it")"), "in a name"},
      {kNames,
       {{"a.ipynb",
         NotebookOf({{"code", R"("a = 1\n^lenght = 2")"}, {"code", R"("a\n\t^lenght")"}})}}},
      {kNames,
       {{"a.ipynb", NotebookOf({{"code", R"("lenght = 2")"}, {"code", R"("a\nlength = 3")"}})}},
       "exists"},
      {kNames,
       {{"a.py", "def recieve_it(): pass"},
        {"a.ipynb", NotebookOf({{"code", R"(["recieve_", "it"])"}})}},
       "a.ipynb"},
      {kPlain,
       {{"a.ipynb",
         NotebookOf({{"markdown", R"("# We recieve it")"}, {"markdown", R"("# We receive it")"}})}},
       "has a heading"},
  });
}

TEST(EditPlanner, LeavesWhatIsNoSentence) {
  ExpectPlans({
      {kPlain, {{"a.c", "// recieve\n"}}, "not in a sentence"},
      {kPlain, {{"a.md", "- numpy\n- recieve\n- scipy\n"}}, "not in a sentence"},
      {kPlain, {{"a.md", "It comes from the qzvtio/recieve project.\n"}}, "not in a sentence"},
      {kPlain, {{"a.md", "Bitte die adress und den Namen nicht vergessen."}}, "another language"},
      {kPlain, {{"words.txt", "apple\nrecieve\npear\n"}}, "an entry of a list"},
      {kPlain,
       {{"requirements/dev.txt", "# We ^recieve these.\nadress tools\n"}},
       "list of packages"},
      {kPlain, {{"a.txt", "Name    Value\nbox     adress\n"}}, "not in a sentence"},
      {kPlain, {{"a.md", "- Maria Adress\n"}}, "perhaps as a name"},
      {kPlain, {{"a.odd", "We recieve it."}}, "the file may be code"},
      {kAll, {{"a.odd", "We ^recieve it."}}},
      {kPlain, {{"a.rst", "It dosnt work\n=============\n"}}, "the length matters"},
      {kPlain, {{"a.rst", "| it dosnt | b |"}}, "the length matters"},
  });
}

TEST(EditPlanner, LeavesCommentsThatToolsRead) {
  ExpectEachLeft(
      ::testing::Not(IsEmpty()),
      {
          {"a.go", "//go:generate stringer recieve now\n"},
          {"a.go", "// +build linux recieve\n"},
          {"a.go", "//export recieve\n"},
          {"a.go", "package a\n\n// struct box { int lenght; } is the type\nimport \"C\"\n"},
          {"a.go",
           "func Example() {\n\t// Output:\n\t// first\n\t//\n\t// we recieve the mail\n}\n"},
          {"a.sh", "#PBS -q recieve queue\n"},
          {"a.sh", "# Required-Start: network recieve\n"},
          {"a.js", "/* global window, recieve */\n"},
          {"a.js", "// eslint-disable-next-line no-recieve\n"},
          {"a.py", "# pylint: disable recieve\n"},
          {"a.rb", "# rubocop:disable Style recieve\n"},
          {"a.rb", "# => we recieve the mail\n"},
          {"a.c", "// CHECK: we recieve the mail\n"},
          {"a.c", "// int size = lenght + 1;\n"},
          {"a.php", "<?php\n/** @depends recieve */\n"},
          {"a.sql", "-- name: recieve one\n"},
          {"a.py", "\"\"\"\n>>> run()\nwe recieve the mail\n\"\"\"\n"},
          {"a.c", "// Call recieve() first, with --adress and sizes[lenght].\n"},
          {"a.c", "// @param lenght The size of it.\n"},
          {"a.md", "Call `recieve` first.\n"},
          {"a.md", "Then run pip install recieve to get it.\n"},
          {"a.js", "/** @type {Map<string, Adress> | null} */\n"},
          {"a.rb", "# @!attribute [rw] adress\n"},
          {"a.html", "<!-- ko foreach: adress -->\n"},
          {"a.sql", "-- changeset ann:adress\n"},
          {"a.py", "\"\"\"\nlenght: the size of it\n\"\"\"\n"},
      });
}

TEST(EditPlanner, LeavesTextAboutTheTypo) {
  const std::string about = "about the misspelling";
  ExpectPlans({
      {kPlain, {{"a.md", "- Now recieve is called receive."}}, about},
      {kPlain,
       {{"a.md", "| Before | After |\n|---|---|\n| to recieve it | to receive it |"}},
       about},
      {kPlain, {{"a.c", "// Changed: recieve -> get"}}, about},
      {kPlain,
       {{"a.c", "// The old option recieve is kept for those who do not use receive yet."}},
       about},
      {kPlain, {{"a.c", "// We renamed the option recieve to\n// receive last year."}}, about},
      {kPlain, {{"a.c", "// The header has recieve as a typo."}}, about},
      {kPlain, {{"a.c", "// The server sends the word recieve here."}}, about},
      {kPlain, {{"a.c", "// Also accept recieve, which older clients send."}}, about},
      {kPlain, {{"a.md", "Wrong: We recieve it."}}, about},
      {kPlain, {{"a.md", "It is not “recieve” at all."}}, "quoted"},
      {kPlain,
       {{"a.c",
         "// Permission is granted to those who\n// recieve a copy.\n//\n// We ^recieve it."}},
       "licence"},
  });
}

TEST(EditPlanner, LeavesFilesWhoseBytesMatter) {
  ExpectPlans({
      {kAll, {{"testdata/a.txt", "We recieve it."}}, "test data"},
      {kAll, {{"a.txt", "We recieve it."}, {"a.txt.asc", ""}}, "signed text"},
      {kAll, {{"testdata/a.txt", "We recieve it."}}, "test data", "testdata/a.txt"},
      {kAll, {{"vendor/lib/a.md", "We recieve it."}, {"a.md", "We ^recieve it."}}},
      {kPlain, {{"package-lock.json", "[\"We recieve it.\"]"}, {"a.md", "We ^recieve it."}}},
      {kAll, {{"vendor/lib/a.md", "We ^recieve it."}}, "", "vendor/lib"},
  });
}

TEST(EditPlanner, ChangesAHeadingWithItsLinksOrNotAtAll) {
  const std::string heading = "# The Requirments\n";
  ExpectPlans({
      {kPlain, {{"a.md", "# ^Requirments\n"}}},
      {kPlain, {{"a.md", "[^Requirments](#^requirments)\n\n^Requirments\n---\n"}}},
      {kPlain,
       {{"docs/README.md", "## The ^Requirments\n"},
        {"a.md",
         "[Go](docs/README.md#the-^requirments), [go](docs/#the-^requirments) or [go][1].\n\n[1]: "
         "/docs/index.html#the-^requirments\n"},
        {"b.html", "<a href=\"docs/README.md#the-^requirments\">Go</a>"}}},
      {kPlain, {{"a.rs", "//! [Go](#^requirments)\n//! # ^Requirments\n"}}},
      {kPlain, {{"a.md", heading}, {"b.md", "[Go](a.md#the-requirments)"}}, "also in b.md", "a.md"},
      {kPlain,
       {{"a.md", heading}, {"b.md", "[Go](https://example.org/a#the-requirments)"}},
       "a link in b.md:1"},
      {kPlain, {{"a.md", heading}, {"b.md", "[Go](c.md#the-requirments)"}}, "a link in b.md:1"},
      {kPlain,
       {{"a.md", heading}, {"b.py", "open_page('a.md', 'the-requirments')"}},
       "a string in b.py:1"},
      {kPlain, {{"a.md", heading + "# The Requirements\n"}}, "has a heading"},
      {kPlain,
       {{"a.html", "<h2 id=\"requirments\">Requirments</h2><a href=\"#requirments\">Go</a>"}},
       "a.html:1"},
      {kPlain, {{"a.rst", "We ^recieve\n==========\n\nSee `We ^recieve`_.\n"}}},
      {kPlain,
       {{"a.rst", "We recieve\n==========\n"}, {"b.rst", "See :ref:`We recieve`.\n"}},
       "a link in b.rst:1"},
  });
}

TEST(EditPlanner, ChangesALabelWithItsDefinition) {
  ExpectPlans({
      {kPlain,
       {{"a.md", "See the [^adress book] or [this][^Adress book].\n\n[^adress book]: b.md\n"}},
       "",
       "a.md"},
      {kPlain, {{"a.md", "See the [^adress\nbook] too.\n\n[^adress book]: b.md\n"}}},
      {kPlain,
       {{"a.md", "See the [adress book].\n\n[adress book]: b.md\n[address book]: c.md\n"}},
       "a label of the corrected name"},
      {kPlain,
       {{"a.rst", ".. glossary::\n\n   home adress\n      A place.\n\nSee :term:`home adress`.\n"}},
       "a link in"},
      {kPlain, {{"a.md", "See the [[adress book]] too.\n"}}, "elsewhere"},
      {kPlain, {{"a.rst", "See `the ^adress book <b.html>`_ and `the ^adress book`_.\n"}}},
  });
}

TEST(EditPlanner, ChangesAMessageWithAllThatRepeatsIt) {
  const std::string prints = "print('we did not recieve the mail')\n";
  ExpectPlans({
      {kPlain,
       {{"a.py", prints + "# It says that we did not recieve the mail.\n"}},
       "tied to a string in a.py:1"},
      {kPlain, {{"a.py", prints + "# They ^recieve nothing.\n"}}, "needs --fix-strings"},
      {kStrings,
       {{"a.py",
         "\"\"\"\n>>> run()\nwe did not ^recieve the mail\n\"\"\"\nprint('we did not ^recieve the "
         "mail')\n"},
        {"test_a.py", "assert 'did not ^recieve' in run()\n"},
        {"a.md", "```\nwe did not ^recieve the mail\n```\n"}}},
      {kStrings,
       {{"a.py", prints}, {"__snapshots__/a.snap", "we did not recieve the mail\n"}},
       "a snapshot"},
      {kStrings,
       {{"a.py", prints}, {"testdata/out.txt", "we did not recieve the mail\n"}},
       "test data"},
      {kPlain,
       {{"a.rst", "We recieve it."}, {"locale/de/a.po", "msgid \"We recieve it.\""}},
       "a.po"},
      {kStrings, {{"a.py", prints}, {"b.py", "assert 'recieve' in run()\n"}}, "a string in b.py:1"},
      {kStrings,
       {{"a.js", "it('can ^recieve a mail', f)"}, {"test/b.js", "it('can ^recieve it', f)"}}},
  });
}

TEST(EditPlanner, LeavesStringsThatAreData) {
  ExpectPlans({
      {kAll, {{"a.py", "f('it dosnt work', \"it dosnt work\")"}}, "could end the string"},
      {kAll, {{"a.py", "f('we have to recieve'\n  'd it')"}}, "may go on"},
      {kAll, {{"a.py", "f('we have to recieve%s')"}}, "may go on"},
      {kAll, {{"a.py", "f('SELECT name, adress FROM the_users')"}}, "nothing here defines"},
      {kAll, {{"a.html", "<p class=\"wide adress is new\">"}}, "nothing here defines"},
      {kAll, {{"a.json", "{\"adress\": 1}"}}, "data"},
      {kAll, {{"a.py", "adress = row['adress']"}}, "data"},
      {kAll,
       {{"a.py", "ok = reply == 'we recieve it'\nre.compile(r'its adress is (.*)')"}},
       "have to match"},
      {kStrings,
       {{"a.c", "char *text = \"We ^recieve it.\";"}, {"a.rb", "@text = 'They ^recieve mail.'"}}},
      {kStrings, {{"a.js", "throw Error('we ^recieve it');\nif (/we ^recieve it/.test(e)) f();"}}},
      {kAll, {{"test_a.py", "check('we recieve the mail')"}}, "a test's string"},
  });
}

TEST(EditPlanner, LeavesStringsThatMustMatchSomething) {
  ExpectEachLeft(
      ::testing::Not(IsEmpty()),
      {
          {"a.go", "ok := strings.Contains(err.Error(), \"failed to recieve the mail\")"},
          {"a.c", "p = strstr(log, \"failed to recieve the mail\");"},
          {"a.sh", "run | grep -q \"failed to recieve the mail\""},
          {"a.py", "run('git push origin recieve')"},
          {"a.py", "SECRET_KEY = 'we recieve the mail'"},
          {"a.yml", "slug: we recieve the mail"},
          {"a.vue", "<li v-for=\"item in the adress\">"},
          {"a.csv", "1,We recieve the mail"},
          {"a.py", "\"\"\"\nUsage:\n  tool recieve the mail\n\"\"\"\n"},
          {"a.f90", "call recieve_data(x)"},
      });
}

TEST(EditPlanner, RenamesANameWithItsUsesAndMentions) {
  ExpectPlans({
      {kNames,
       {{"lib.py", "def ^recieve_data():\n    pass\n"},
        {"a.py",
         "from lib import ^recieve_data\n^recieve_data()  # See "
         "lib.^recieve_data.\nf'{^recieve_data}'"},
        {"a.md", "[Go](#^recieve_data)\n\n## `^recieve_data`\n"}}},
      {kNames, {{"a.c", "int ^recieve_^lenght(void);"}}},
      {kNames, {{"a.c", "void f(int ^lenght) { g(^lenght); } // The ^lenght is small."}}},
      {kNames, {{"A.java", "/** See {@link a.b.A#^recieveData}. */\nvoid ^recieveData() {\n}"}}},
      {kNames,
       {{"a.py",
         "class A(B):\n    def ^recieve_it(self): pass\n    def test_^lenght(self): "
         "self.^recieve_it()\n"}}},
      {kNames, {{"a.cpp", "using ^RecieveData = int;\n"}}},
      {kNames, {{"a.py", "def f(^lenght):\n    pass\nf(^lenght=1)\n"}}},
      {kNames, {{"a.py", "class A:\n    def f(self):\n        self.^lenght = 1\nA().^lenght\n"}}},
      {kNames,
       {{"a.c", "int recieve_count, receive_count;\nint ^recieve_data;"}},
       "receive_count exists"},
      {kAll, {{"a.py", "def ^recieve_data(): pass\ncall('^recieve_data')"}}},
      {kPlain,
       {{"a.py", "def recieve(): pass\n"}, {"a.md", "First call recieve on it."}},
       "tied to a name in a.py:1"},
      {kPlain,
       {{"a.py", "def recieve_data(): pass\n"}, {"a.md", "First we ^recieve it."}},
       "--fix-identifiers"},
  });
}

TEST(EditPlanner, LeavesANameThatMayBeAnotherProjects) {
  ExpectEachLeft(
      ::testing::Contains(HasSubstr("nothing here defines")),
      {
          {"a.py", "from lib import recieve_data\nrecieve_data()\n"},
          {"a.py", "\"\"\"\ndef recieve_data():\n\"\"\"\nlib.recieve_data()\n"},
          {"a.py", "def f():\n    lenght = box.lenght\n"},
          {"a.py", "def f():\n    lenght = 1\n    lib.g(\n        lenght=lenght,\n    )\n"},
          {"a.js", "const { recieveData } = require('lib');\n"},
          {"a.js", "function f() {\n  const lenght = 1;\n  send({ lenght });\n}\n"},
          {"a.ts", "import type RecieveData from 'lib';\n"},
          {"a.ts", "import {\n  type RecieveData,\n} from 'lib';\n"},
          {"a.rs", "pub use lib::recieve_data;\n"},
          {"a.cpp", "using lib::RecieveData;\n"},
          {"a.cpp", "using namespace recieve_data;\n"},
          {"a.c", "extern int recieve_data(void);\nint f(void) { return recieve_data(); }\n"},
          {"a.php", "<?php\nuse function recieve_data;\n"},
          {"A.java", "class A {\n  @Override\n  void recieveData() {\n  }\n}\n"},
          {"a.sh", "RECIEVE_SIZE=1\nexport RECIEVE_SIZE\n"},
          {"a.yml", "recieve_size: 1\n"},
          {"a.py", "recieve_size = 1\n# Set by --recieve-size.\n"},
      });
}

TEST(EditPlanner, LeavesANameThatCannotChangeEverywhere) {
  const std::pair<std::string, std::string> defines{"lib.py", "def recieve_data():\n    pass\n"};
  const std::string calls = "recieve_data()\n";
  ExpectPlans({
      {kNames, {defines, {"a.py", calls}}, "also in a.py, which would not change", "lib.py"},
      {kNames, {defines, {"a.md", "Call `recieve_data`."}}, "also in a.md", "lib.py"},
      {kNames, {defines, {"a.py", "# @generated\n" + calls}}, "generated"},
      {kNames, {defines, {"vendor/x/a.py", calls}}, "vendored"},
      {kNames, {defines, {"gen.py", calls}, {".gitignore", "gen*\n"}}, "also in gen.py"},
      {kNames, {defines, {"gen.py", calls}, {".gitignore", "gen*\n"}}, "also in gen.py", "lib.py"},
      {kNames,
       {defines, {"other/.git/HEAD", ""}, {"other/a.py", calls}},
       "also in other/a.py",
       "lib.py"},
      {kNames, {defines, {"a.py", "recieve_data()  # nearmiss:ignore-line\n"}}, "exempts"},
      {kNames, {defines, {"a.py", "receive_data = 1\n"}}, "receive_data exists in a.py"},
      {kAll, {defines, {"a.json", "{\"receive_data\": 1}"}}, "receive_data exists in a.json"},
      {kNames, {defines, {"recieve_data/a.py", ""}}, "names the file or folder recieve_data"},
      {kNames, {defines, {"out/recieve-data.js", ""}, {".gitignore", "out\n"}}, "names the file"},
      {kNames, {defines, {"a.py", "call('recieve_data')"}}, "--fix-strings"},
      {kAll, {defines, {"a.html", "{{ recieve_data }}"}}, "markup of a.html"},
      {kAll, {defines, {"a.md", "[Go](https://example.org/api#recievedata)"}}, "a link in a.md"},
      {kAll,
       {defines, {"NEWS.md", "Rename `recieve_data` to `receive_data` soon."}},
       "about the misspelling"},
      {kAll, {{"A.java", "int getLenght() {\n}"}, {"a.html", "<p>${a.lenght}</p>"}}, "a.html"},
      {kAll, {defines, {"a.py", "getattr(lib, 'recieve_' + kind)"}}, "nothing here defines"},
      {kAll,
       {{"a.c", "#define CALL(x) recieve_##x()\nint recieve_data(void);"}},
       "nothing here defines"},
      {kAll,
       {{"a.py", "class A(lib.B):\n    def on_recieve(self):\n        super().on_recieve()\n"}},
       "may override"},
      {kAll,
       {{"a.rs", "impl B for A {\n    fn on_recieve(&self) {}\n}\n"}},
       "nothing here defines"},
      {kAll,
       {{"a.js", "import {recieveData} from 'lib';"},
        {"b.js", "function f() { const recieveData = 1; }"}},
       "nothing here defines"},
      {kAll,
       {{"a.c", "int x = recieve_data();"}, {"b.c", "void f() {\n  int recieve_data = 1;\n}"}},
       "nothing here defines"},
      {kAll, {{"a.org", "* We recieve the mail\n\nSee [[*We recieve the mail]].\n"}}, "a link in"},
      {kAll, {{"a.c", "int defualt;"}}, "default is a keyword"},
      {kAll, {{"a.c", "int recieve_length;\nint receive_lenght;"}}, "another name would become"},
      {kAll, {{"a.c", "int recieve_lenght;\nint receive_length;"}}, "receive_length exists"},
  });
}

TEST(EditPlanner, NeverSplitsTiedText) {
  struct Snippet {
    std::string file, text;
  };
  // The places of each family must all change, or none.
  const std::vector<std::vector<Snippet>> families = {
      {{"a.py", "def get_lenght(): pass\n"},
       {"b.py", "get_lenght()\n"},
       {"b.py", "f('get_lenght')\n"},
       {"c.md", "Use `get_lenght`.\n\n"},
       {"out/d.py", "get_lenght()\n"},
       {"vendor/x/e.py", "get_lenght()\n"},
       {"f.html", "{{ get_lenght }}\n"},
       {"testdata/g.py", "get_lenght()\n"}},
      {{"c.md", "# All requirments\n\n"},
       {"c.md", "[Go](#all-requirments)\n\n"},
       {"h.md", "[Go](c.md#all-requirments)\n\n"},
       {"vendor/x/i.md", "[Go](../../c.md#all-requirments)\n\n"}},
      {{"a.py", "print('we recieve the mail')\n"},
       {"test_a.py", "expect('we recieve the mail')\n"},
       {"testdata/j.txt", "we recieve the mail\n"},
       {"k.py", "\"\"\"\n>>> f()\nwe recieve the mail\n\"\"\"\n"}},
  };
  const std::string_view words[] = {"lenght", "requirments", "recieve"};
  std::mt19937 random(7);
  std::array<int, 3> changed{};
  for (int trial = 0; trial < 150; ++trial) {
    Texts files{{".gitignore", "out\n"}};
    for (const std::vector<Snippet>& family : families) {
      for (const Snippet& snippet : family) {
        if (&snippet == family.data() || random() % 4 == 0) files[snippet.file] += snippet.text;
      }
    }
    const Planned planned =
        PlanFor(files, {random() % 2 == 0, random() % 2 == 0}, random() % 4 == 0 ? "a.py" : ".");
    for (std::size_t i = 0; i < families.size(); ++i) {
      const auto count = [&](const Texts& texts) {
        int sum = 0;
        for (auto [name, text] : texts)
          sum += absl::StrReplaceAll({{AbslView(words[i]), ""}}, &text);
        return sum;
      };
      EXPECT_THAT(count(planned.after), ::testing::AnyOf(0, count(files)))
          << ::testing::PrintToString(files);
      changed[i] += count(planned.after) == 0 ? 1 : 0;
    }
  }
  EXPECT_THAT(changed, ::testing::Each(::testing::AllOf(::testing::Gt(5), ::testing::Lt(145))));
}

}  // namespace
}  // namespace nearmiss::engine
