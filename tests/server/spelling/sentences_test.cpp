#include <gmock/gmock.h>

#include <random>

#include "server/spelling/sentences/hints.h"
#include "server/spelling/sentences/mistake.h"
#include "server/spelling/sentences/neighbours.h"
#include "server/syntax/words/word_reader.h"
#include "tests/server/spelling/marked_text.h"

namespace nearmiss::spelling {
namespace {

using ::testing::ElementsAre;

// The keys of the tokens around the first `word`, with a bar in its place.
std::string TokensAround(std::string_view text, std::string_view word, syntax::Region region) {
  const std::size_t at = text.find(word);
  const Span line = LineAround(text, at);
  const Neighbours found = Neighbours::Of(
      {line.In(text), {at - line.begin, at - line.begin + word.size()}, region, false, text});
  std::string keys = "|";
  std::string storage;
  for (std::size_t i = 0; i < 3; ++i) {
    keys = Concat(KeyOf(found.before[i], found.text, storage), " ", keys);
    keys = Concat(keys, " ", KeyOf(found.after[i], found.text, storage));
  }
  return keys;
}

TEST(Neighbours, AreReadAcrossWrappedLinesAlone) {
  using enum syntax::Region;
  constexpr std::tuple<std::string_view, syntax::Region, std::string_view> kRows[] = {
      {"// Calls `a b`, WORD (in 3 s)", kComment, "calls <code> , | ( in <number>"},
      {"/* one two\r\n * WORD\r\n * three */", kComment, "<edge> one two | three <symbol> <edge>"},
      {"see {@link Foo#bar} WORD **well-known** _one_.", kProse,
       "<edge> see <code> | <hyphenated> one ."},
      {"one\n\nWORD\n- two", kProse, "<edge> <edge> <edge> | <edge> <edge> <edge>"},
      {"# one\nWORD\n# two", kProse, "<edge> <edge> <edge> | <edge> <edge> <edge>"},
      {"one\nx; // WORD\ntwo", kComment, "x ; <symbol> | <edge> <edge> <edge>"},
      {"one\n\"It’s WORD\"\ntwo", kString, "<edge> \" it's | \" <edge> <edge>"},
  };
  for (const auto& [text, region, keys] : kRows)
    EXPECT_EQ(TokensAround(text, "WORD", region), keys);
}

TEST(Sentences, FindWrongWords) {
  constexpr std::pair<std::string_view, std::string_view> kRows[] = {
      {"Frees the list and all of it's nodes.", "it's>its"},
      {"Check the flag, since its not safe to call this twice.", "its>it's"},
      {"The limit must be greater then zero.", "then>than"},
      {"The value is read form the cache.", "form>from"},
      {"No reply will be send to the client.", "send>sent"},
      {"Returns the length fo the buffer.", "fo>of"},
      {"We need ot close the socket first.", "ot>to"},
      {"Then we open th file for reading.", "th>the"},
  };
  for (const auto& [text, report] : kRows)
    EXPECT_THAT(FirstSuggestions("a.md", text), ElementsAre(report)) << text;
}

TEST(Sentences, ChooseArticlesBySound) {
  ExpectMarked("a.md",
               "It returns [[a]] empty list, [[an]] user name or [[a]] `IOError`.\n\n"
               "Send [[a]] HTTP request within [[a]] hour, and then wait for [[an]]\nreply.\n\n"
               "Use an hour, a URL, an XML file, a one-way link, an mtime or a SQL query.\n\n"
               "If a is odd, swap a and b.\n\n"
               "It is a string with A as the reference. [[A]] empty one is an error.\n");
  ExpectMarked("A.java", "/** Creates [[an]] {@link Response} or an {@link Error}. */\n");
}

TEST(Sentences, FindDoubledWords) {
  EXPECT_THAT(FirstSuggestions("a.md", "Open the the file."), ElementsAre("the the>the!"));
  EXPECT_THAT(FirstSuggestions("a.md", "The the file is open."), ElementsAre("The the>The!"));
  EXPECT_THAT(FirstSuggestions("a.md", "This returns returns the size of the file."),
              ElementsAre("returns returns>returns"));
  EXPECT_THAT(FirstSuggestions("a.md", "Close the file if if is still open."),
              ElementsAre("if if>if it"));
  ExpectMarked("a.c", "// The lock is held until the\n// [[the]] last reader leaves.\n");
  for (const char* text : {"// Uses a long long for the size.", "// type Any any", "if if",
                           "// @param to to whom it goes", "// Bathe the cat.", "// row a a a",
                           "// Ends with the\n\n// the start", "x = 1; // of the\nthe(x);"})
    ExpectMarked("a.c", text);
}

TEST(Sentences, LeaveWhatIsRight) {
  ExpectMarked("a.md",
               "Fill in the form, and then send it. It's safe to call its methods.\n"
               "There is no reason to wait, so we do not. They were where we left them.\n");
}

TEST(Sentences, HonourWordListsScopesAndLanguages) {
  constexpr std::string_view kText = "// The value is read form the cache.\n";
  ExpectMarked("a.c", kText, WithWords({{"form"}}));
  settings::Settings settings;
  settings.scope = settings::Scope::kStrings;
  ExpectMarked("a.c", kText, settings);
  ExpectMarked("a.c", "// Devuelve el valor a usar cuando el archivo no existe.\n");
}

TEST(Sentences, ChooseAmongSuggestions) {
  using ::testing::StartsWith;
  EXPECT_THAT(FirstSuggestions("a.md", "It is smaller thn the limit."),
              ElementsAre(StartsWith("thn>than")));
  EXPECT_THAT(FirstSuggestions("a.md", "If it fails, thn we retry."),
              ElementsAre(StartsWith("thn>then")));
}

TEST(HintFinder, MissesNoDoubledWordOrArticle) {
  constexpr std::string_view kParts[] = {
      "a ",    "an ",     "A ",    "the ", "The ",           "error ", "user ",
      "hour ", "`Item` ", "HTTP ", "(",    "{@link Error} ", "of ",    "file ",
      "\n",    "\r\n",    ", ",    "a\n",  "the\n",          "x_y ",   "café "};
  std::mt19937 random(7);
  syntax::WordScanner scanner;
  HintFinder finder(scanner);
  int mistakes = 0;
  for (int round = 0; round < 300; ++round) {
    std::string text;
    for (int i = 0; i < 30; ++i) text += kParts[random() % std::size(kParts)];
    const std::span<const Hint> hints = finder.Find(scanner.Scan(text));
    syntax::ForEachOccurrence(
        text, syntax::DetectFileType("a.txt", ""), [&](syntax::Occurrence word) {
          word.text = text;
          if (!MayBeSentenceMistake(word, /*only_pairs=*/true)) return;
          ++mistakes;
          const auto begin = static_cast<std::uint32_t>(&word.line[word.span.begin] - text.data());
          EXPECT_EQ(std::ranges::count(hints, begin, &Hint::begin), 1) << begin << " in " << text;
        });
  }
  EXPECT_GT(mistakes, 300);
}

}  // namespace
}  // namespace nearmiss::spelling
