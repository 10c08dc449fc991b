#include "server/engine/edits/fixing.h"
#include "server/engine/edits/quick_fixes.h"
#include "server/engine/edits/review.h"
#include "tests/server/engine/engine_fixture.h"

namespace nearmiss::engine {
namespace {

struct FixCase {
  FixOptions options;
  Texts files;
  Texts fixed;                // The files that change.
  std::string why_left = {};  // Part of the reason for each report that is left.
  bool checks_vendored = false;
};

void ExpectFixes(const FixCase& row) {
  SCOPED_TRACE(::testing::PrintToString(row.files));
  const Repository repository(row.files);
  Project project({});
  FileCheck check(project, {.paths = {"."}, .checks_vendored = row.checks_vendored}, {});
  Texts previewed;
  PreviewFixes(check, row.options, [&](const absl::StatusOr<Rewrite>& rewrite) {
    previewed[rewrite.value().input->path] = rewrite->after;
  });
  EXPECT_EQ(previewed, row.fixed);
  for (const auto& [name, text] : row.files) EXPECT_EQ(repository.Read(name), text);

  std::vector<std::string> reasons;
  const FixSummary summary =
      FixFiles(check, row.options, [&](const CheckedFile& file, const auto& why_left) {
        for (const spelling::Report& report : file.reports) reasons.push_back(why_left(report));
      });
  EXPECT_EQ(summary.file_count, row.fixed.size());
  EXPECT_THAT(summary.refusals, IsEmpty());
  EXPECT_EQ(reasons.empty(), row.why_left.empty());
  EXPECT_THAT(reasons, ::testing::Each(HasSubstr(row.why_left)));
  for (const auto& [name, text] : row.files)
    EXPECT_EQ(repository.Read(name), row.fixed.contains(name) ? row.fixed.at(name) : text);
}

TEST(Fixing, WritesWhatItPreviewsAndSaysWhatItLeaves) {
  const FixCase rows[] = {
      {{}, {{"a.c", "// We recieve it.\r\n"}}, {{"a.c", "// We receive it.\r\n"}}},
      {{}, {{"a.md", "\xEF\xBB\xBFWe recieve it."}}, {{"a.md", "\xEF\xBB\xBFWe receive it."}}},
      {{}, {{"a.md", "Open the the file."}}, {{"a.md", "Open the file."}}},
      {{}, {{"a.md", "It is the contoller's job."}}, {{"a.md", "It is the controller's job."}}},
      {{}, {{"a.md", "Return if if it is new."}}, {}, "no clear correction"},
      {{}, {{"a.md", "Then readd all of the rows."}}, {}, "may be right"},
      {{}, {{"a.c", "f(\"We recieve it.\");"}}, {}, "needs --fix-strings"},
      {{.fixes_strings = true},
       {{"a.c", "f(\"We recieve it.\");"}},
       {{"a.c", "f(\"We receive it.\");"}}},
      {{}, {{"a.c", "int recieve_data;"}}, {}, "needs --fix-identifiers"},
      {{.fixes_identifiers = true}, {{"a.c", "int recieve_data;"}}, {{"a.c", "int receive_data;"}}},
      {{true, true}, {{"yarn.lock", "# We recieve it."}}, {}},
      {{}, {{"vendor/x/a.md", "We recieve it."}}, {}, "vendored", true},
      {{},
       {{"nearmiss.toml", "language = 'en-GB'"},
        {"a.md", "Pick a color for it."},
        {"a.css", "a { color: red }"}},
       {{"a.md", "Pick a colour for it."}}},
  };
  for (const FixCase& row : rows) ExpectFixes(row);
}

TEST(Fixing, ALinkDoesNotLeadPastTheGuards) {
  const Repository repository({{"vendor/x/a.md", "We recieve it."},
                               {"b.md", "We recieve it."},
                               {"testdata/c.md", "We recieve that."}});
  for (const auto& [link, target] :
       Texts{{"1.md", "vendor/x/a.md"}, {"2.md", "b.md"}, {"3.md", "testdata/c.md"}})
    std::filesystem::create_symlink(target, link);
  Project project({});
  FileCheck check(project, {.paths = {"."}}, {});
  EXPECT_EQ(FixFiles(check, {}, [](const CheckedFile&, WhyLeft) {}).fix_count, 1);
  EXPECT_EQ(repository.Read("b.md"), "We receive it.");
}

TEST(Fixing, AcceptsAllReportsButForbiddenWords) {
  const Repository repository(
      {{"a.md", "We recieve the master copy."}, {".nearmiss-words", "!master -> main\n"}});
  Project project({});
  FileCheck check(project, {.paths = {"."}}, {});
  EXPECT_THAT(AcceptAllReports(check), ElementsAre(Pair(repository.Path(".nearmiss-words"), 1)));
  EXPECT_THAT(Repository::Check().typos, ElementsAre(Pair("a.md", "master>main")));
}

TEST(Review, AsksOnceForEachWordAndChangesAFixtureOnlyWhereItWasSeen) {
  const Repository repository({{"a.c", "// We recieve it.\nint onRecieve(void);\n"},
                               {"testdata/b.txt", "They recieve mail.\nIt is definately so.\n"}});
  Project project({});
  FileCheck check(project, {.paths = {"."}}, {});
  Review review(check);
  ASSERT_EQ(review.questions().size(), 2);
  const Question& first = review.questions().front();
  EXPECT_EQ(std::tuple(first.changing_places, first.changing_files, first.places_left),
            std::tuple(2, 1, 1));
  EXPECT_THAT(first.why_left, HasSubstr("test data"));

  const Answer answers[] = {{Answer::Kind::kReplace, "get"}, {Answer::Kind::kReplace, "surely"}};
  const ReviewSummary summary = review.Finish(answers);
  EXPECT_EQ(repository.Read("a.c"), "// We get it.\nint onGet(void);\n");
  EXPECT_EQ(repository.Read("testdata/b.txt"), "They recieve mail.\nIt is surely so.\n");
  EXPECT_EQ(summary.left.size(), 1);
  EXPECT_TRUE(summary.are_reports_left);
}

EditorState EditorWith(const DocumentCounts& counts, const std::vector<DocumentVersion>& open) {
  for (const DocumentVersion& document : open)
    counts.workspace->SetBuffer({document.path, document.text});
  return {std::make_shared<Project>(Project::Options()), {counts.workspace->Current()}, open};
}

Texts AfterPlan(const EditorPlan& planned) {
  Texts corrected;
  for (const PlannedFile& file : planned.plan.files)
    corrected[file.text->path_from_root] =
        spelling::ApplyFixes(*file.text->document.text, file.fixes);
  return corrected;
}

TEST(QuickFixes, SuitTheReportAndTheDocument) {
  using enum QuickFix::Kind;
  struct Row {
    std::string file, text;
    bool has_folder;
    std::string corrected;  // By the first that changes one place.
    std::vector<QuickFix::Kind> others;
    bool has_preferred = true;
  };
  const Row rows[] = {
      {"a.c",
       "// We recieve it.",
       true,
       "// We receive it.",
       {kCorrectInWorkspace, kAddToWorkspaceWords, kAddToUserWords, kIgnoreLine, kAcceptInFile}},
      {"a.c",
       "// We recieve it.\nvoid onRecieve();",
       false,
       "// We receive it.\nvoid onRecieve();",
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
      {"a.py", "f('it dosnt work')", false, "f('it doesn\\'t work')", {kIgnoreLine, kAcceptInFile}},
      {"a.py",
       "def get_master(): pass",
       false,
       "def get_main(): pass",
       {kCorrectWithTies, kIgnoreLine, kAcceptInFile}},
      {"a.py",
       "def set_master(): pass",
       false,
       "def set_main(): pass",
       {kCorrectWithTies, kIgnoreLine, kAcceptInFile},
       false},
      {"a.py", "set_master()", false, "set_main()", {kIgnoreLine, kAcceptInFile}},
  };
  const Repository repository({{".nearmiss-words", "!master -> main\n!dosnt -> doesn't\n"},
                               {"b.py", "get_master()\ndef set_main(): pass\n"}});
  for (const auto& [file, text, has_folder, corrected, others, has_preferred] : rows) {
    SCOPED_TRACE(text);
    const DocumentVersion version = repository.Document(file, text);
    const DocumentCounts counts = repository.Counts();
    const EditorState editor = EditorWith(counts, {version});
    OpenDocument document;
    document.Update(version, editor.project.get(), counts);
    const Span first = document.result().reports.at(0).span;
    const std::vector<QuickFix> offered =
        QuickFixesFor(editor, version, document.ReportsAt({first.end, first.end}), has_folder);
    const auto alone = std::ranges::find(offered, kCorrect, &QuickFix::kind);
    ASSERT_NE(alone, offered.end());
    EXPECT_EQ(spelling::ApplyFixes(text, alone->fixes), corrected);
    std::vector<QuickFix::Kind> kinds;
    for (const QuickFix& each : offered) {
      EXPECT_EQ(each.is_preferred, has_preferred && &each == offered.data());
      if (each.kind != kCorrect) kinds.push_back(each.kind);
    }
    EXPECT_EQ(kinds, others);
  }
}

TEST(EditorEdits, CorrectWhatACheckWouldReadAndPreferUnsavedText) {
  const Repository repository(
      {{"a.c", "void onRecieve(); // RECIEVE\n// http://example.org/recieve-it\nlib_recieve();"},
       {"open.md", "recieve"},
       {"yarn.lock", "# We recieve that."},
       {"skipped/a.md", "recieve"},
       {"latin.md", "Caf\xE9: we recieve it."},
       {"a.csv", Times(5000, "recieve,1\n")},
       {"nearmiss.toml", "exclude = ['skipped/']"}});
  const DocumentCounts counts = repository.Counts();
  const EditorState editor = EditorWith(counts, {repository.Document("open.md", "We recieve it.")});
  EXPECT_EQ(
      AfterPlan(PlanCorrectionEverywhere(editor, {"Recieve", "Receive"})),
      (Texts{
          {"a.c", "void onReceive(); // RECEIVE\n// http://example.org/recieve-it\nlib_recieve();"},
          {"open.md", "We receive it."}}));
}

TEST(EditorEdits, FindTheSameTiesThroughTheIndexAsByReading) {
  for (const int filler : {0, 40'000}) {
    const Repository repository(
        {{"b.md", "[Go](a.md#the-requirments)"},
         {"filler.md", Times(filler, "Here are some more words to read.\n")}});
    const DocumentCounts counts = repository.Counts();
    const DocumentVersion version =
        repository.Document("a.md", "# The requirments\n\nWe recieve it.\n");
    const EditorState editor = EditorWith(counts, {version});
    OpenDocument document;
    document.Update(version, editor.project.get(), counts);
    ASSERT_EQ(document.result().reports.size(), 2);
    EXPECT_EQ(AfterPlan(PlanSafeFixes(editor, version, document.result().reports)),
              (Texts{{"a.md", "# The requirments\n\nWe receive it.\n"}}));
    const spelling::Fix heading{document.result().reports.front().span, "requirements"};
    EXPECT_EQ(AfterPlan(PlanTiedFixes(editor, version, {&heading, 1}, Thoroughness::kToApply)),
              (Texts{{"a.md", "# The requirements\n\nWe recieve it.\n"},
                     {"b.md", "[Go](a.md#the-requirements)"}}));
  }
}

}  // namespace
}  // namespace nearmiss::engine
