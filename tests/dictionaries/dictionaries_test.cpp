#include <gmock/gmock.h>

#include <random>
#include <set>

#include "core/index/one_edit.h"
#include "core/text/utf8.h"
#include "dictionaries/accepted_words.h"
#include "dictionaries/english/embedded.h"
#include "dictionaries/languages.h"
#include "dictionaries/lexicon/letters.h"
#include "dictionaries/ranking.h"
#include "dictionaries/slips/slip_meter.h"
#include "tests/support/strings.h"

namespace nearmiss {
namespace {

using ::testing::HasSubstr;

dictionaries::Languages Named(const std::vector<std::string>& names) {
  return dictionaries::Languages::Load(names).value();
}

std::vector<std::string> Ranked(std::string_view word,
                                const dictionaries::Languages& languages = {}) {
  std::vector<std::string> words;
  for (const dictionaries::Suggestion& found :
       dictionaries::Rank(word, languages.Candidates(word, dictionaries::Effort::kThorough)))
    words.push_back(dictionaries::InCaseOf(word, found.word));
  return words;
}

TEST(English, KnowsWordsNamesAndTermsInAnyCase) {
  const dictionaries::Languages english;
  for (const char* word : {"colour", "color", "RECEIVE", "paris", "driver's", "doesn't", "café",
                           "naïve", "mutex", "strncpy", "Json"})
    EXPECT_NE(english.Knowing(word), nullptr) << word;
  for (const char* word : {"", "recieve", "dont", "teh", "recieve's", "receiv"})
    EXPECT_EQ(english.Knowing(word), nullptr) << word;
}

TEST(English, TellsRegularDerivationsFromMisjoinedOnes) {
  const dictionaries::Languages english;
  for (const char* word : {"unmappable", "rerender", "mitigations", "tokenizable", "subwidgets"})
    EXPECT_TRUE(english.Derive(word)) << word;
  for (const char* word : {"occured", "enableing", "translater", "untill", "thats", "copys",
                           "unflexible", "skiped", "reversable"})
    EXPECT_FALSE(english.Derive(word)) << word;
}

TEST(English, AVarietyOffersItsOwnSpellingForTheOther) {
  for (const auto& [british, american] : {std::pair{"colour", "color"},
                                          {"analyse", "analyze"},
                                          {"centre", "center"},
                                          {"organised", "organized"}}) {
    EXPECT_TRUE(Named({"en-US"}).HaveOtherSpelling(british)) << british;
    EXPECT_EQ(Ranked(british, Named({"en-US"})).at(0), american);
    EXPECT_EQ(Ranked(american, Named({"en_gb"})).at(0), british);
    EXPECT_NE(Named({"en-US", "en-GB"}).Knowing(british), nullptr);
  }
}

TEST(Languages, AnErrorNamesTheLanguage) {
  const std::string names[] = {"en", "zz-nowhere"};
  EXPECT_THAT(std::string(dictionaries::Languages::Load(names).status().message()),
              HasSubstr("zz-nowhere"));
}

TEST(Ranking, PutsTheMeantWordFirst) {
  const std::pair<const char*, const char*> cases[] = {
      {"recieve", "receive"},      {"Langauge", "Language"},      {"DIRECTROY", "DIRECTORY"},
      {"fotograf", "photograph"},  {"sertin", "certain"},         {"alot", "a lot"},
      {"thebuffer", "the buffer"}, {"dict ionary", "dictionary"}, {"doesnt", "doesn't"},
      {"protege", "protégé"},      {"febuary", "February"},       {"keybosrd", "keyboard"},
  };
  for (const auto& [typed, meant] : cases) EXPECT_EQ(Ranked(typed).at(0), meant) << typed;
}

TEST(Ranking, OffersNoObscenity) {
  for (const auto& [typed, offensive] : {std::pair{"shitf", "shit"},
                                         {"fcuking", "fucking"},
                                         {"cuont", "cunt"},
                                         {"btich", "bitch"}}) {
    EXPECT_THAT(dictionaries::Languages().Candidates(typed, dictionaries::Effort::kThorough),
                ::testing::Contains(::testing::Field(&dictionaries::Candidate::word, offensive)));
    EXPECT_THAT(Ranked(typed), ::testing::Each(::testing::Not(HasSubstr(offensive)))) << typed;
  }
}

TEST(SlipMeter, LikelierSlipsCostLess) {
  const auto cost = [](const char* typed, const char* meant) {
    return dictionaries::SlipMeter(typed).Cost(meant);
  };
  EXPECT_EQ(cost("word", "word"), 0);
  EXPECT_LT(cost("comit", "commit"), cost("commt", "commit"));
  EXPECT_LT(cost("tesr", "test"), cost("tesm", "test"));
  EXPECT_LT(cost("fysics", "physics"), cost("kysics", "physics"));
  EXPECT_LT(cost("cafe", "café"), cost("cafe", "care"));
  EXPECT_LT(cost("превет", "привет"), cost("прквет", "привет"));
}

TEST(SoundKey, IsSharedByWordsThatSoundAlike) {
  EXPECT_EQ(dictionaries::SoundKey("fizzix"), dictionaries::SoundKey("physics"));
  EXPECT_EQ(dictionaries::SoundKey("nashun"), dictionaries::SoundKey("nation"));
  EXPECT_NE(dictionaries::SoundKey("nation"), dictionaries::SoundKey("native"));
}

TEST(AcceptedWords, AreKnownAndOffered) {
  const std::string entries[] = {"Zorblax", "quenzik_vorblat"};
  const dictionaries::AcceptedWords accepted(entries);
  for (const char* word : {"zorblax", "ZORBLAX's", "vorblat"}) EXPECT_TRUE(accepted.Contains(word));
  EXPECT_FALSE(accepted.Contains("zorbla"));
  EXPECT_EQ(accepted.Candidates("zrobla").size(), 0);
  EXPECT_EQ(accepted.Candidates("zorbalx").at(0).word, "Zorblax");
}

TEST(AcceptedWords, OfferTheFirstSpellingOfAKeyAndTakeEmptyEntries) {
  const std::string entries[] = {"", "ZorBlax", "zorblax"};
  const std::vector<dictionaries::Candidate> candidates =
      dictionaries::AcceptedWords(entries).Candidates("zorbalx");
  ASSERT_EQ(candidates.size(), 1);
  EXPECT_EQ(candidates[0].word, "ZorBlax");
  const dictionaries::AcceptedWords none({entries, 1});
  EXPECT_FALSE(none.Contains(""));
  EXPECT_TRUE(none.Candidates("a").empty());
}

TEST(Lexicon, FindsTheWordsWithWhichAKeyStarts) {
  const dictionaries::Lexicon& lexicon = dictionaries::EnglishLexicon();
  for (const std::string_view key : {"", "a", "therefore", "cafés", "bufferoverflow", "zzzzz"}) {
    std::vector<std::size_t> expected;
    for (std::size_t size = 1; size <= key.size(); ++size) {
      if (lexicon.Find(key.substr(0, size)) != nullptr) expected.push_back(size);
    }
    std::vector<std::size_t> found;
    lexicon.ForEachWordStarting(key, [&](std::size_t size, const auto&) { found.push_back(size); });
    EXPECT_EQ(found, expected) << key;
  }
}

void ExpectSameAsDescent(const FlatSuffixTree& tree, const std::u32string& key) {
  std::multiset<std::pair<std::uint32_t, std::size_t>> expected;
  std::multiset<std::pair<std::uint32_t, std::size_t>> found;
  ForEachStringNear(tree, key, 1,
                    [&](auto number, auto edits) { expected.emplace(number, edits); });
  ForEachStringNearKey(tree, EncodeUtf8(key), 1,
                       [&](auto number, auto edits) { found.emplace(number, edits); });
  EXPECT_EQ(found, expected) << EncodeUtf8(key);
}

TEST(OneEdit, AgreesWithThePlainDescentOnAllShortKeys) {
  std::vector<std::string> strings;
  for (const std::u32string& string : testing::AllStrings(U"abé", 6))
    strings.push_back(EncodeUtf8(string));
  const std::string bytes =
      FlatSuffixTree::Build(std::vector<std::string_view>(strings.begin(), strings.end()));
  for (const std::u32string& key : testing::AllStrings(U"ab", 7))
    ExpectSameAsDescent(*FlatSuffixTree::View(bytes), key);
}

TEST(OneEdit, AgreesWithThePlainDescentOnTheLexicon) {
  const FlatSuffixTree& words = dictionaries::EnglishLexicon().words;
  std::mt19937 random(1);
  for (int i = 0; i < 1000; ++i) {
    const std::u32string word = DecodeUtf8(words.String(random() % words.size()));
    ExpectSameAsDescent(words, testing::Mutate(random, word, U"aeinrst", 1));
  }
}

}  // namespace
}  // namespace nearmiss
