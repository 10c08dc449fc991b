#include "server/engine/words/dictionaries.h"
#include "server/engine/words/explain.h"
#include "server/engine/words/suggester.h"
#include "tests/server/engine/engine_fixture.h"

namespace nearmiss::engine {
namespace {

std::string JoinReasons(const std::vector<spelling::Reason>& reasons) {
  std::string joined;
  for (const spelling::Reason& reason : reasons) joined += reason.text + "\n";
  return joined;
}

TEST(Explain, GivesTheDecisionThatTheCheckTakes) {
  struct Row {
    std::string text, word, verdict, reason;
    std::string settings = {};
  };
  const Row rows[] = {
      {"// We receive it.", "receive", "", "in the dictionary en"},
      {"// We recieve it.", "recieve", "likely-typo", "an easy slip for 'receive'"},
      {"// Open the the file.", "the the", "likely-typo", "repeats the word before it"},
      {"// It is unmappable.", "unmappable", "", "regular prefix or ending"},
      {"// Ask the manger for it.", "manger", "likely-typo", "'manager' is common here"},
      {"// See https://a.org/unmappable", "unmappable", "", "part of an address"},
      {"// See https://a.org/unmappable\n// It is unmappable.", "unmappable", "", "a.c:2"},
      {"// We recieve it. nearmiss:ignore-line", "recieve", "", "skipped by a directive"},
      {"// nearmiss:words recieve\n// We recieve it.", "recieve", "", "by a directive"},
      {"// nearmiss:ignore-next-line\n// We recieve it.\n// We recieve it.", "recieve",
       "likely-typo", "a.c:3"},
      {"// We recieve it.", "recieve", "", "accepted by nearmiss.toml:1", "words = ['recieve']"},
      {"// We recieve it.", "recieve", "", "the pattern 'We .*'", "ignore-patterns = ['We .*']"},
      {"// We recieve it.", "recieve", "", "shorter than", "min-word-length = 9"},
      {"// We recieve it.", "recieve", "", "scope", "scope = 'strings'"},
      {"// The master copy.", "master", "forbidden", "forbidden by nearmiss.toml:1",
       "forbidden = ['master']"},
      {"// The colour.", "colour", "likely-typo", "another variety", "language = 'en-US'"},
      {"// The zqxjkv.", "zqxjkv", "unknown-word", "in no dictionary", "level = 'unknown'"},
  };
  for (const auto& [text, word, verdict, reason, settings] : rows) {
    SCOPED_TRACE(Concat(text, " with ", settings));
    const Repository repository({{"a.c", text},
                                 {"nearmiss.toml", settings},
                                 {"staff.md", Times(1000, "The manager runs.\n")}});
    const Project project({});
    const std::vector<WordExplanation> explained = ExplainWords(project, {&word, 1}, "a.c").value();
    ASSERT_EQ(explained.size(), 1);
    EXPECT_EQ(explained[0].verdict ? NameOf(*explained[0].verdict) : "", verdict);
    EXPECT_THAT(JoinReasons(explained[0].reasons), HasSubstr(reason));

    const std::vector<spelling::Report> reports = Repository::Check().reports["a.c"];
    ASSERT_EQ(reports.size(), verdict.empty() ? 0 : 1);
    if (reports.empty()) continue;
    EXPECT_EQ(reports[0].kind, explained[0].verdict);
    EXPECT_EQ(reports[0].suggestions, explained[0].suggestions);

    // The hover has the same reasons, without the place.
    OpenDocument document;
    document.Update(repository.Document("a.c", text), &project, repository.Counts());
    ASSERT_EQ(document.ReportsAt(reports[0].span).size(), 1);
    EXPECT_THAT(JoinReasons(explained[0].reasons),
                ::testing::StartsWith(JoinReasons(document.ReasonsFor(reports[0])) +
                                      "as it stands in a.c:"));
  }
}

TEST(Explain, FindsWhereANameStandsOrJudgesItAlone) {
  const Repository repository(
      {{"a.md", "Nothing."}, {"b.c", "\nonRecieve();"}, {"go.sum", "seperate"}});
  const Project project({});
  const std::string names[] = {"onRecieve", "seperate"};
  const std::vector<WordExplanation> explained = ExplainWords(project, names, {}).value();
  ASSERT_EQ(explained.size(), 3);
  EXPECT_EQ(explained[0].verdict, std::nullopt);
  EXPECT_EQ(explained[1].word, "Recieve");
  EXPECT_THAT(JoinReasons(explained[1].reasons), HasSubstr("b.c:2"));
  EXPECT_EQ(explained[2].verdict, spelling::ReportKind::kLikelyTypo);
  EXPECT_THAT(JoinReasons(ExplainWords(project, names, "go.sum").value().back().reasons),
              HasSubstr("go.sum is not checked: lock file"));
  EXPECT_TRUE(absl::IsNotFound(ExplainWords(project, names, "gone.md").status()));
}

TEST(Suggester, OffersTheTermsOfTheWorkspace) {
  const Repository repository(Texts{{"a.c", Times(200, "kobject_get(child);\n")}});
  const Project project({});
  const std::string words[] = {"receive", "recieve", "kobejct"};
  const std::vector<Suggestions> found = Suggester::Open(project, true).value().Suggest(words, 1);
  ASSERT_EQ(found.size(), 3);
  EXPECT_TRUE(found[0].is_correct);
  EXPECT_THAT(found[1].words, ElementsAre("receive"));
  EXPECT_THAT(found[2].words, ElementsAre("kobject"));
}

TEST(WordLists, ReachAnOpenDocumentOnceReloaded) {
  const Repository repository({});
  Project project({});
  const DocumentVersion version = repository.Document("a.md", "We recieve it.");
  OpenDocument document;
  const auto typos = [&] {
    project.ReloadSettingsIfChanged();
    document.Update(version, &project, {repository.root()});
    return Repository::Describe(document.result().reports, *version.text);
  };
  const std::string words[] = {"recieve"};
  EXPECT_EQ(typos(), "recieve>receive");
  for (const bool is_for_user : {false, true}) {
    const std::string list = WordListPath(is_for_user, version.path);
    EXPECT_EQ(AddToWordList(list, words).value(), 1);
    EXPECT_EQ(typos(), "");
    EXPECT_EQ(RemoveFromWordList(list, words).value(), 1);
    EXPECT_EQ(typos(), "recieve>receive");
  }
}

}  // namespace
}  // namespace nearmiss::engine
