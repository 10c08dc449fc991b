#include "server/spelling/verdict/judge.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <tuple>

#include "core/text/words.h"
#include "server/spelling/verdict/certainty.h"
#include "server/workspace/documents/document_words.h"

namespace nearmiss::spelling {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

std::string Times(int count, std::string_view line) {
  std::string text;
  for (int i = 0; i < count; ++i) (text += line) += '\n';
  return text;
}

struct Scene {
  std::string line;
  std::string elsewhere = {};  // The rest of the workspace.
  syntax::Region region = syntax::Region::kComment;

  // Each likely typo as "typo>correction", with a `!` if it may be fixed unseen.
  [[nodiscard]] std::vector<std::string> Typos() const {
    const Judge judge;
    const workspace::DocumentWords words(line + "\n" + elsewhere);
    std::vector<std::string> typos;
    WordSplitter splitter(line);
    while (const std::optional<Word> word = splitter.Next()) {
      const syntax::Occurrence occurrence{line, word->span, region, word->in_compound};
      const Evidence evidence = judge.Study(word->span.In(line), words);
      const Verdict verdict = judge.Decide(evidence, occurrence, words);
      if (verdict.word_class != WordClass::kLikelyTypo) continue;
      const std::string text(word->span.In(line));
      const Corrections fixes = judge.Correct(text, word->in_compound, words);
      typos.push_back(
          text + ">" + fixes.suggestions.at(0) +
          (DoubtAbout(occurrence, evidence, verdict, fixes) == Doubt::kNone ? "!" : ""));
    }
    return typos;
  }

  [[nodiscard]] float Weight(std::string_view word, std::string_view signal) const {
    const std::size_t begin = line.find(word);
    const workspace::DocumentWords words(line + "\n" + elsewhere);
    const Judge judge;
    Trace trace;
    const Evidence evidence = judge.Study(word, words, &trace);
    std::ignore =
        judge.Decide(evidence, {line, {begin, begin + word.size()}, region}, words, &trace);
    const auto found = std::ranges::find(trace.reasons, signal, &Reason::signal);
    return found == trace.reasons.end() ? 0 : found->weight.value();
  }
};

void ExpectOneTypo(const Scene& scene, const std::string& typo) {
  EXPECT_THAT(scene.Typos(), ElementsAre(::testing::StartsWith(typo))) << scene.line;
}

TEST(Judge, FindsTyposInALoneLine) {
  ExpectOneTypo({"we recieve mail"}, "recieve>receive!");
  ExpectOneTypo({"Keep them SEPERATE."}, "SEPERATE>SEPARATE!");
  ExpectOneTypo({"close teh file"}, "teh>the");
  ExpectOneTypo({"it doesnt matter"}, "doesnt>doesn't");
  ExpectOneTypo({"then flush thebuffer again"}, "thebuffer>the buffer");
  ExpectOneTypo({"there are alot of them"}, "alot>a lot");
  ExpectOneTypo({"the contoller’s state"}, "contoller’s>controller’s");
  ExpectOneTypo({"onRecieveData();", "", syntax::Region::kCode}, "Recieve>Receive");
}

TEST(Judge, IsQuietAboutWhatIsMeant) {
  for (const char* line : {
           "Copyright 2019 Anders Grafstrom <anders@example.org>",
           "rerender the unmappable subwidgets after these mitigations",
           "nbytes is the bufsize of the xoffset",
           "meet at the cafe",
           "int dont_care, cant_stop;",
           "Это не английский текст",
       })
    EXPECT_THAT(Scene{line}.Typos(), IsEmpty()) << line;
}

TEST(Judge, LearnsTheTermsOfTheWorkspace) {
  const std::string kernel = Times(200, "struct kobject *parent = kobject_get(child);");
  EXPECT_THAT((Scene{"release the kobject here", kernel}.Typos()), IsEmpty());
  ExpectOneTypo({"release the kobejct here", kernel}, "kobejct>kobject");
}

TEST(Judge, ACopiedTypoIsStillOneAndIsNoCorrection) {
  const std::string copies = Times(20, "wait until we recieve the reply");
  ExpectOneTypo({"then recieve it", copies}, "recieve>receive");
  ExpectOneTypo({"then we recive it", copies}, "recive>receive");
}

TEST(Judge, ARareWordIsASlipOnlyAmongManyOfACommonOne) {
  ExpectOneTypo({"ask the manger for it", Times(1000, "the manager runs")}, "manger>manager");
  EXPECT_THAT((Scene{"ask the manger for it", Times(3, "the manager runs")}.Typos()), IsEmpty());
}

TEST(Judge, FindsWrongFormsAndNeverFixesThemUnseen) {
  EXPECT_THAT(Scene{"the server keeped it"}.Typos(), ElementsAre("keeped>kept"));
  EXPECT_THAT(Scene{"install the softwares"}.Typos(), ElementsAre("softwares>software"));
}

TEST(Judge, KnowsTheTermsOfTheTrade) {
  EXPECT_THAT(Scene{"Jupyter and Cython keep the significand memoised"}.Typos(), IsEmpty());
}

TEST(Judge, ACorrectionInANameIsPartOfAName) {
  const Corrections fixes = Judge().Correct("doesnt", true, workspace::DocumentWords());
  EXPECT_THAT(fixes.suggestions, ::testing::Each(::testing::MatchesRegex("[a-z]+")));
}

TEST(Judge, ATypoWithTwoReadingsHasNoClearCorrection) {
  EXPECT_EQ(Judge().Correct("thie", false, workspace::DocumentWords()).clarity, Clarity::kUnclear);
}

TEST(Judge, EachSignalPointsItsWay) {
  const Scene plain{"we check the lenght of it"};
  EXPECT_GT(plain.Weight("lenght", "slip"), 0);
  EXPECT_GT(plain.Weight("lenght", "sentence"), 0);
  EXPECT_LT(Scene{"we check the qlength"}.Weight("qlength", "abbreviation"), 0);
  EXPECT_LT((Scene{plain.line, Times(500, "lenght")}.Weight("lenght", "workspace")), 0);
  EXPECT_LT(Scene{"der Wert und die lenght"}.Weight("lenght", "foreign"), 0);
  EXPECT_LT(Scene{"Author: Peter Lenght"}.Weight("Lenght", "name"), 0);
}

}  // namespace
}  // namespace nearmiss::spelling
