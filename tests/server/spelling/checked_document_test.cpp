#include "server/spelling/checked_document.h"

#include <gmock/gmock.h>

#include <map>
#include <random>

#include <set>
#include "server/spelling/suspects.h"
#include "server/syntax/words/counted_words.h"
#include "server/syntax/words/word_reader.h"
#include "server/workspace/documents/document_words.h"
#include "server/workspace/documents/text_change.h"

namespace nearmiss::spelling {
namespace {

constexpr std::string_view kCommonParts[] = {"the ",
                                             "the ",
                                             "value ",
                                             "kobject ",
                                             "kobject_get(",
                                             "kobejct ",
                                             "recieve ",
                                             "receive ",
                                             "teh ",
                                             "vorblat ",
                                             "vorbalt ",
                                             "HTTPGet ",
                                             "does'nt ",
                                             "café ",
                                             "\\n",
                                             "%s",
                                             "0xfe ",
                                             " ",
                                             "\n",
                                             "\n",
                                             "\r\n",
                                             "\r",
                                             "-\n",
                                             "  ",
                                             ": ",
                                             "a.org/",
                                             "Whitelist ",
                                             "// ",
                                             "# ",
                                             "of ",
                                             "it raises a ",
                                             "error ",
                                             "all of it's children ",
                                             "read it form the file ",
                                             "wait_for_reply() ",
                                             "\nint wait_forreply(int);\n",
                                             "`wait_for_reply` ",
                                             "recieve_reply(",
                                             "\nimport recieve_reply\n",
                                             "el archivo no existe ",
                                             "producto "};
constexpr std::string_view kRareParts[] = {"/*",
                                           "*/",
                                           "\"",
                                           "'",
                                           "`",
                                           "\n```\n",
                                           "<!--",
                                           "-->",
                                           "'''",
                                           "${",
                                           "}",
                                           "::\n",
                                           "$",
                                           "|\n",
                                           "\n// # cspell:disable-next-line\n",
                                           "\ncspell:words vorblat\n",
                                           "\ncspell:forbid value\n"};

std::string RandomText(std::mt19937& random, std::size_t parts) {
  std::string text;
  while (parts-- > 0) {
    text += random() % 40 == 0 ? kRareParts[random() % std::size(kRareParts)]
                               : kCommonParts[random() % std::size(kCommonParts)];
    // Words that occur once or twice, whose verdicts one edit can turn.
    if (random() % 100 == 0)
      text += std::string(" zarf") + "aeiou"[random() % 5] + "lmnrst"[random() % 6] + "ing ";
  }
  return text;
}

TEST(CheckedDocument, ReportsAfterAnyEditsWhatAFreshCheckDoes) {
  std::mt19937 random(3);
  const std::shared_ptr<const workspace::Vocabulary> workspaces[] = {
      std::make_shared<workspace::DocumentWords>(),
      std::make_shared<workspace::DocumentWords>(RandomText(random, 300))};
  std::size_t report_count = 0;
  for (const std::string_view file :
       {"a.c", "a.js", "a.py", "a.md", "a.rst", "a.yaml", "a.tex", "a.json"}) {
    const syntax::FileType& type = syntax::DetectFileType(file, "");
    const auto settings = std::make_shared<settings::Settings>();
    settings->level = random() % 2 == 0 ? settings::Level::kLikely : settings::Level::kUnknown;
    std::string text = RandomText(random, file == "a.py" ? 20 : 1500);
    if (file == "a.json") std::erase_if(text, IsLineEnd);
    CheckedDocument document(std::make_shared<std::string>(text), type, settings);
    for (int step = 0; step < 60; ++step) {
      const std::size_t begin = random() % (text.size() + 1);
      const std::size_t most = random() % 30 == 0 ? 3000 : 12;
      const Span removed{begin, std::min(text.size(), begin + (random() % most))};
      const std::string inserted = RandomText(random, random() % (most / 4));
      text.replace(begin, removed.size(), inserted);
      document.Edit(std::make_shared<std::string>(text));

      const std::shared_ptr<const workspace::Vocabulary>& others = workspaces[step / 30];
      if (random() % 4 == 0) continue;
      if (random() % 8 == 0) {
        std::stop_source source;
        source.request_stop();
        document.Check(others, source.get_token());
        continue;
      }
      const workspace::DocumentWords own(text);
      const workspace::JoinedVocabulary counts(*others, own);
      const std::vector<Report> expected = Checker(settings, counts).Check(text, type).reports;
      ASSERT_TRUE(document.Check(others).reports == expected) << file << " step " << step;
      report_count += expected.size();
    }
  }
  EXPECT_GT(report_count, 3000);
}

TEST(TextChange, HoldsAllTheWordsWhoseCountsDiffer) {
  constexpr std::string_view kParts[] = {"abc", "Def", "é", "'",  "_", "1",  "(",
                                         "[",   "=",   "-", ">",  "<", ")",  ".",
                                         ",",   ":",   "/", "\"", " ", "\n", "\xC3"};
  std::mt19937 random(5);
  const auto some_text = [&](std::size_t most) {
    std::string text;
    for (std::size_t count = random() % most; count > 0; --count) {
      text += random() % 3 == 0 ? "abc" : kParts[random() % std::size(kParts)];
    }
    return text;
  };
  for (int round = 0; round < 5000; ++round) {
    // An edit may make or break an encoded run, in which no word counts.
    const std::string run = round % 10 == 0 ? "abc/" + std::string(500, '1') + "/def" : "";
    const std::string old_text = run + some_text(12);
    const std::string new_text =
        std::string(old_text).replace(random() % (old_text.size() + 1), random() % 3, some_text(3));
    const workspace::TextChange change =
        workspace::WidenedToWords(workspace::ChangeBetween(old_text, new_text), old_text);
    std::map<std::pair<std::string, bool>, int> balance;
    const auto count = [&](std::string_view text, int sign) {
      syntax::ForEachCountedWord(text, [&](std::string_view key, bool is_code) {
        balance[{std::string(key), is_code}] += sign;
      });
    };
    count(old_text, 1);
    count(change.removed.In(old_text), -1);
    count(change.added.In(new_text), 1);
    count(new_text, -1);
    ASSERT_THAT(balance, ::testing::Each(::testing::Pair(::testing::_, 0)))
        << old_text << " to " << new_text;
  }
}

TEST(TextChange, OfAKeystrokeInALongLineIsOneWord) {
  const std::string_view old_text = "one two,three four";
  const std::string_view new_text = "one two,thrxee four";
  const workspace::TextChange change =
      workspace::WidenedToWords(workspace::ChangeBetween(old_text, new_text), old_text);
  EXPECT_EQ(change.removed.In(old_text), "three");
  EXPECT_EQ(change.added.In(new_text), "thrxee");
}

TEST(CheckedDocument, TakesUpACancelledCheckAndExplainsItsReports) {
  CheckedDocument document(std::make_shared<std::string>("We recieve it."),
                           syntax::DetectFileType("a.md", ""),
                           std::make_shared<settings::Settings>());
  std::stop_source source;
  source.request_stop();
  EXPECT_TRUE(document.Check(nullptr, source.get_token()).is_cancelled);
  const std::vector<Report> reports = document.Check(nullptr).reports;
  ASSERT_EQ(reports.size(), 1);
  EXPECT_THAT(
      document.Explain(reports[0].span.end).reasons,
      ::testing::Contains(::testing::Field(&Reason::text, ::testing::HasSubstr("receive"))));
}

DoubtfulWord* IgnoreHint(const syntax::Occurrence&, Hint::Kind) { return nullptr; }

TEST(SuspectFinder, FindsWithItsCacheWhatReadingEveryWordDoes) {
  std::mt19937 random(4);
  const auto matters = [](std::string_view word) {
    return std::hash<std::string_view>()(word) % 8 == 0;
  };
  DoubtfulWord doubtful;
  const auto look = [&](std::string_view word) { return matters(word) ? &doubtful : nullptr; };
  const SuspectFilter filter{.id = 1, .look = look, .look_at_hint = IgnoreHint};
  syntax::WordScanner scanner;
  SuspectFinder finder(scanner);
  for (const syntax::FileType& type : syntax::AllFileTypes()) {
    const std::string text = RandomText(random, 3000);
    std::vector<const char*> expected;
    syntax::ForEachOccurrence(text, type, [&](const syntax::Occurrence& word) {
      if (matters(word.span.In(word.line))) expected.push_back(&word.line[word.span.begin]);
    });
    syntax::LexState state;
    std::vector<const char*> found;
    for (const Suspect& suspect : finder.Find(scanner.Scan(text), type, state, filter).suspects) {
      if (matters(suspect.span().In(text))) found.push_back(&text[suspect.begin]);
    }
    ASSERT_TRUE(found == expected) << type.name();
  }
}

TEST(SuspectFinder, KeepsEachWordThatMattersAndSaysIfItDroppedPlaces) {
  std::mt19937 random(5);
  std::map<std::string, DoubtfulWord, std::less<>> doubtful;
  const auto look = [&](std::string_view word) -> DoubtfulWord* {
    if (std::hash<std::string_view>()(word) % 4 != 0) return nullptr;
    return &doubtful[std::string(word)];
  };
  const SuspectFilter filter{.id = 1, .look = look, .look_at_hint = IgnoreHint, .max_places = 2};
  syntax::WordScanner scanner;
  SuspectFinder finder(scanner);
  for (const syntax::FileType& type : syntax::AllFileTypes()) {
    const std::string text = RandomText(random, 300);
    syntax::LexState state;
    std::set<const DoubtfulWord*> with_dropped_places;
    std::set<const char*> places;
    for (const Suspect& suspect : finder.Find(scanner.Scan(text), type, state, filter).suspects) {
      if (suspect.is_last_kept) with_dropped_places.insert(suspect.word);
      if (suspect.size > 0) places.insert(&text[suspect.begin]);
    }
    syntax::ForEachOccurrence(text, type, [&](const syntax::Occurrence& word) {
      const DoubtfulWord* entry = look(word.span.In(word.line));
      EXPECT_TRUE(entry == nullptr || with_dropped_places.contains(entry) ||
                  places.contains(&word.line[word.span.begin]))
          << type.name() << ": " << word.line;
    });
  }
}

}  // namespace
}  // namespace nearmiss::spelling
