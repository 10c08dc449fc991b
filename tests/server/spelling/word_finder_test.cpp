#include "server/spelling/places/word_finder.h"

#include <gmock/gmock.h>

#include <random>

#include "core/text/normalize.h"
#include "core/text/words.h"
#include "server/spelling/fixes/relexing.h"

namespace nearmiss::spelling {
namespace {

std::vector<std::string_view> FoundIn(std::string_view text, std::string_view word) {
  WordSet words;
  words.Add(word);
  std::vector<std::string_view> found;
  for (const FoundWord& each : WordFinder(words).Find(text)) found.push_back(each.span.In(text));
  return found;
}

TEST(WordFinder, FindsAWordWhereverItStarts) {
  using ::testing::ElementsAre;
  EXPECT_THAT(FoundIn("onTeh(TEH) teh_x tehx steh", "teh"), ElementsAre("Teh", "TEH", "teh"));
  EXPECT_THAT(FoundIn("\\nteh %steh b'teh' teh's teh’s", "Teh"), ::testing::SizeIs(5));
  EXPECT_THAT(FoundIn("can't", "can"), ::testing::IsEmpty());
  EXPECT_THAT(FoundIn("The the theme, the theme, the", "the the"), ElementsAre("The the"));
  EXPECT_THAT(FoundIn("GRÜNN grünn", "Grünn"), ElementsAre("GRÜNN", "grünn"));
}

TEST(WordFinder, AgreesWithSplittingTheText) {
  WordSet words;
  for (const char* word : {"ab", "bab", "aé"}) words.Add(word);
  WordFinder finder(words);
  const auto expect_same = [&](const std::string& text) {
    std::vector<FoundWord> expected;
    for (WordSplitter splitter(text); const std::optional<Word> word = splitter.Next();) {
      const auto key = std::ranges::find(words.keys(), NormalKey(word->span.In(text)));
      if (key != words.keys().end())
        expected.push_back({word->span, static_cast<std::uint32_t>(key - words.keys().begin())});
    }
    EXPECT_TRUE(finder.Find(text) == expected) << text.substr(0, 80);
  };
  const std::string_view parts[] = {"a", "b", "A", "B", "_", " ", "é", "\n"};
  for (int number = 0; number < 8 * 8 * 8 * 8 * 8; ++number) {
    std::string text;
    for (int rest = number, i = 0; i < 5; ++i, rest /= 8) text += parts[rest % 8];
    expect_same(text);
  }
  std::mt19937 random(3);
  std::string text;
  while (text.size() < 200'000) text += parts[random() % 8];
  expect_same(text);
}

TEST(Relexing, FindsTheFixesThatEndSomething) {
  const auto harms = [](std::string_view file, std::string_view text,
                        const std::string& replacement) {
    const Fix fix{{text.find('X'), text.find('X') + 1}, replacement};
    return !FixesThatChangeLexing(text, syntax::DetectFileType(file, text), {&fix, 1}).empty();
  };
  EXPECT_TRUE(harms("a.py", "f('it X work')", "doesn't"));
  EXPECT_FALSE(harms("a.py", "f(\"it X work\")", "doesn't"));
  EXPECT_TRUE(harms("a.c", "/* one\n X three */", "*/"));
  EXPECT_FALSE(harms("a.c", "/* one\n X three */", "doesn't"));
  EXPECT_TRUE(harms("a.c", "// X", "two\nlines"));
  EXPECT_TRUE(harms("a.md", "An X here", "`tick"));
}

}  // namespace
}  // namespace nearmiss::spelling
