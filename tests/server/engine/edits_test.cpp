#include "server/engine/edits/correction.h"
#include "server/engine/edits/fixing.h"
#include "server/engine/edits/quick_fixes.h"
#include "tests/server/engine/engine_fixture.h"

namespace nearmiss::engine {
namespace {

struct FixCase {
  FixOptions options;
  Texts files;
  Texts fixed;                // The files that change.
  std::string why_left = {};  // Part of the reason for each report that is left.
  std::string path = ".";
};

void ExpectFixes(const FixCase& row) {
  SCOPED_TRACE(::testing::PrintToString(row.files));
  const Repository repository(row.files);
  Project project({});
  FileCheck check(project, {.paths = {row.path}}, {});
  Texts previewed;
  PreviewFixes(check, row.options, [&](const absl::StatusOr<Rewrite>& rewrite) {
    previewed[rewrite.value().input->path] = rewrite->after;
  });
  EXPECT_EQ(previewed, row.fixed);
  for (const auto& [name, text] : row.files) EXPECT_EQ(repository.Read(name), text);

  std::vector<std::string> reasons;
  const FixSummary summary = FixFiles(
      check, row.options, [&] { reasons.clear(); },
      [&](const CheckedFile& file, const auto& why_left) {
        for (const spelling::Report& report : file.reports) reasons.push_back(why_left(report));
      });
  EXPECT_EQ(summary.file_count, row.fixed.size());
  EXPECT_THAT(summary.refusals, IsEmpty());
  EXPECT_EQ(reasons.empty(), row.why_left.empty());
  EXPECT_THAT(reasons, ::testing::Each(HasSubstr(row.why_left)));
  for (const auto& [name, text] : row.files)
    EXPECT_EQ(repository.Read(name), row.fixed.contains(name) ? row.fixed.at(name) : text);
}

TEST(Fixing, ChangesWhatTheOptionsAllow) {
  const FixCase rows[] = {
      {{}, {{"a.c", "// We recieve it.\r\n"}}, {{"a.c", "// We receive it.\r\n"}}},
      {{}, {{"a.md", "\xEF\xBB\xBFWe recieve it."}}, {{"a.md", "\xEF\xBB\xBFWe receive it."}}},
      {{}, {{"a.md", "Open the the file."}}, {{"a.md", "Open the file."}}},
      {{}, {{"a.c", "f(\"We recieve it.\");"}}, {}, "needs --fix-strings"},
      {{.fixes_strings = true},
       {{"a.c", "f(\"We recieve it.\");"}},
       {{"a.c", "f(\"We receive it.\");"}}},
      {{}, {{"a.c", "int recieve_data;"}}, {}, "needs --fix-identifiers"},
      {{}, {{"a.odd", "We recieve it."}}, {}, "the file may be code"},
      {{}, {{"a.rst", "We recive it\n============\n"}}, {}, "the length matters"},
      {{true, true}, {{"yarn.lock", "# We recieve it."}}, {}},
  };
  for (const FixCase& row : rows) ExpectFixes(row);
}

TEST(Renames, ChangeANameEverywhereOrNowhere) {
  const FixOptions names{.fixes_identifiers = true};
  const std::string defines = "def recieve_data():\n    pass\n";
  const std::string imports = "from lib import recieve_data\nrecieve_data()\n";
  const std::string defines_fixed = "def receive_data():\n    pass\n";
  const FixCase rows[] = {
      {names,
       {{"lib.py", defines}, {"a.py", imports}},
       {{"lib.py", defines_fixed}, {"a.py", "from lib import receive_data\nreceive_data()\n"}}},
      {names, {{"a.py", imports}}, {}, "a.py imports it, and nothing here defines it"},
      {names,
       {{"a.py", imports}, {"b.py", "\"\"\"\n" + defines + "\"\"\"\n"}},
       {},
       "nothing here defines it"},
      {names,
       {{"a.js", "const { recieveData } = require('lib');\n"}},
       {},
       "nothing here defines it"},
      {names, {{"a.ts", "import type RecieveData from 'lib';\n"}}, {}, "nothing here defines it"},
      {names,
       {{"a.ts", "import {\n  type RecieveData,\n} from 'lib';\n"}},
       {},
       "nothing here defines it"},
      {names, {{"a.rs", "pub use lib::recieve_data;\n"}}, {}, "nothing here defines it"},
      {names, {{"a.cpp", "using RecieveData = int;\n"}}, {{"a.cpp", "using ReceiveData = int;\n"}}},
      {names, {{"a.cpp", "using lib::RecieveData;\n"}}, {}, "nothing here defines it"},
      {names, {{"a.cpp", "using namespace recieve_data;\n"}}, {}, "nothing here defines it"},
      {names, {{"a.php", "<?php\nuse function recieve_data;\n"}}, {}, "nothing here defines it"},
      {names, {{"a.js", "import { recieveData } from 'lib';\n"}}, {}, "nothing here defines it"},
      {names,
       {{"lib.py", defines}, {"a.py", imports}},
       {},
       "also in a.py, which would not change",
       "lib.py"},
      {names,
       {{"lib.py", defines}, {"a.py", "# @generated\n" + imports}},
       {},
       "which would not change"},
      {names,
       {{"lib.py", defines}, {"a.py", "receive_data = 1\n"}},
       {},
       "receive_data exists in a.py"},
      {names, {{"recieve_data.py", defines}}, {}, "it names the file"},
      {names, {{"lib.py", defines}, {"a.py", "call('recieve_data')"}}, {}, "--fix-strings"},
      {{true, true},
       {{"lib.py", defines}, {"a.py", "call('recieve_data')"}},
       {{"lib.py", defines_fixed}, {"a.py", "call('receive_data')"}}},
  };
  for (const FixCase& row : rows) ExpectFixes(row);
}

TEST(Fixing, AcceptsAllReportsButForbiddenWords) {
  const Repository repository(
      {{"a.md", "We recieve the master copy."}, {".nearmiss-words", "!master -> main\n"}});
  Project project({});
  FileCheck check(project, {.paths = {"."}}, {});
  EXPECT_THAT(AcceptAllReports(check), ElementsAre(Pair(repository.Path(".nearmiss-words"), 1)));
  EXPECT_THAT(Repository::Check().typos, ElementsAre(Pair("a.md", "master>main")));
}

TEST(QuickFixes, SuitTheReportAndTheDocument) {
  using enum QuickFix::Kind;
  struct Row {
    std::string file, text;
    bool has_folder;
    std::string corrected;
    std::vector<QuickFix::Kind> others;
  };
  const Row rows[] = {
      {"a.c",
       "// We recieve it.",
       true,
       "// We receive it.",
       {kCorrectInWorkspace, kAddToWorkspaceWords, kAddToUserWords, kIgnoreLine, kAcceptInFile}},
      {"a.c",
       "// We recieve it.\nonRecieve();",
       false,
       "// We receive it.\nonRecieve();",
       {kCorrectInFile, kAddToWorkspaceWords, kAddToUserWords, kIgnoreLine, kAcceptInFile}},
      {"a.json",
       "\"We recieve it.\"",
       false,
       "\"We receive it.\"",
       {kAddToWorkspaceWords, kAddToUserWords}},
      {"a.c",
       "// Open the the file.",
       false,
       "// Open the file.",
       {kAddToWorkspaceWords, kAddToUserWords, kIgnoreLine}},
      {"a.c", "// The master copy.", false, "// The main copy.", {kIgnoreLine, kAcceptInFile}},
  };
  const Repository repository(Texts{{".nearmiss-words", "!master -> main\n"}});
  const Project project({});
  for (const auto& [file, text, has_folder, corrected, others] : rows) {
    OpenDocument document;
    document.Update(repository.Document(file, text), &project, {repository.root()});
    const Span first = document.result().reports.at(0).span;
    const std::vector<QuickFix> offered =
        QuickFixesFor(document.document(), *document.settings(),
                      document.ReportsAt({first.end, first.end}), has_folder);
    EXPECT_EQ(spelling::ApplyFixes(text, offered.at(0).fixes), corrected);
    std::vector<QuickFix::Kind> kinds;
    for (const QuickFix& each : offered) {
      EXPECT_EQ(each.is_preferred, &each == offered.data()) << text;
      if (each.kind != kCorrect) kinds.push_back(each.kind);
    }
    EXPECT_EQ(kinds, others) << text;
  }
}

TEST(CorrectEverywhere, EditsWhatACheckWouldReadAndPrefersUnsavedText) {
  const Repository repository({{"a.c", "onRecieve(); // RECIEVE"},
                               {"open.md", "recieve"},
                               {"yarn.lock", "recieve"},
                               {"vendor/a.md", "recieve"},
                               {"a.csv", Times(5000, "recieve,1\n")},
                               {"nearmiss.toml", "exclude = ['vendor/']"}});
  const DocumentVersion open = repository.Document("open.md", "We recieve it.");
  const DocumentCounts counts = repository.Counts();
  counts.workspace->SetBuffer({open.path, open.text});
  const std::vector<DocumentFixes> all =
      CorrectEverywhere(Project({}), {counts.workspace->Current()}, {open}, {"recieve", "receive"},
                        {})
          .value();
  Texts corrected;
  for (const auto& [document, fixes] : all)
    corrected[std::string(base::FileName(document.path))] =
        spelling::ApplyFixes(*document.text, fixes);
  EXPECT_EQ(corrected, (Texts{{"a.c", "onReceive(); // RECEIVE"}, {"open.md", "We receive it."}}));
}

}  // namespace
}  // namespace nearmiss::engine
