#include <gmock/gmock.h>
#include <utime.h>

#include <chrono>
#include <filesystem>
#include <map>
#include <set>

#include "core/text/strings.h"
#include "core/text/unicode.h"
#include "server/syntax/words/counted_words.h"
#include "server/workspace/counts/indexed_words.h"
#include "server/workspace/documents/document_words.h"
#include "server/workspace/index/file_indexer.h"
#include "server/workspace/index/index_store.h"
#include "server/workspace/index/indexer.h"
#include "server/workspace/index/token_family.h"
#include "server/workspace/walk/nearby_files.h"
#include "tests/support/strings.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::workspace {
namespace {

SegmentBuilder BuilderOfText(std::string_view text) {
  SegmentBuilder builder;
  WordCounter counter(builder.word_numbers());
  counter.AddText(text);
  FileIndexer(builder, counter, IndexParts::kAll)
      .Add("a.c", {{}, syntax::ClassifySource("a.c", text), true}, text);
  return builder;
}

void ExpectPlainTerms(const std::string& text) {
  const auto segment = BuilderOfText(text).InMemory().value();
  std::set<std::string> expected_tokens;
  std::u32string token;
  for (const char32_t character : NormalCharacters(text + "\n", Case::kIgnore)) {
    if (!token.empty() && FamilyOf(character) != FamilyOf(token.back())) {
      expected_tokens.insert(EncodeUtf8(std::exchange(token, {})));
    }
    if (IsAlphanumeric(character)) token += character;
  }
  std::set<std::string> tokens;
  for (std::uint32_t i = 0; i < segment->tokens().terms().size(); ++i)
    tokens.emplace(segment->tokens().terms().String(i));
  ASSERT_EQ(tokens, expected_tokens) << text;

  std::map<std::string, WordUsage> expected_words;
  syntax::ForEachCountedWord(text, [&](std::string_view key, bool is_code) {
    (expected_words[std::string(key)] += {.count = 1, .in_code = is_code ? 1U : 0U}).files = 1;
  });
  std::map<std::string, WordUsage> words;
  for (std::uint32_t i = 0; i < segment->words().tree().size(); ++i) {
    words[std::string(segment->words().tree().String(i))] = segment->words().UsageOf(i);
  }
  ASSERT_EQ(words, expected_words) << text;
}

TEST(TokenGatherer, AgreesWithPlainSplitting) {
  std::string all_short;
  for (const std::u32string& line : testing::AllStrings(U"aA1_'(é", 5))
    all_short += EncodeUtf8(line) + "\n";
  ExpectPlainTerms(all_short);
  std::mt19937 random(1);
  for (const std::u32string_view alphabet : {U"aaaabbbsABC1_ ('->=[\n", U"abcdefghijklmnopQRST ",
                                             U"aabBs =_'’é語\u0301\u0338\u00AD\n"}) {
    for (const std::size_t size : {1, 62, 63, 64, 65, 127, 128, 5000, 60000})
      ExpectPlainTerms(EncodeUtf8(testing::RandomString(random, alphabet, size)));
  }
}

TEST(Segment, WordUsesSurvivePacking) {
  for (const std::uint64_t count : {1, 2, 3, 11, 12, 1000, 500'000'000}) {
    for (const std::uint64_t in_code :
         {std::uint64_t{0}, std::uint64_t{1}, count / 2, count - 1, count}) {
      const WordUsage usage{count, 1, in_code};
      EXPECT_EQ(UnpackWordUses(PackWordUses(usage)), usage);
    }
  }
}

TEST(DocumentWords, FollowsEditsAndForgetsOldWords) {
  DocumentWords words("the page_size of the page(x)\n");
  EXPECT_EQ(words.Usage("page"), (WordUsage{2, 1, 2}));
  EXPECT_EQ(words.Usage("the"), (WordUsage{2, 1, 0}));
  std::mt19937 random(1);
  for (int i = 0; i < 3000; ++i) {
    const std::string line = EncodeUtf8(testing::RandomString(random, U"abcdefghp", 5)) + " the\n";
    words.Add(line);
    words.Remove(line);
  }
  EXPECT_EQ(words.Total(), (WordUsage{5, 1, 3}));
  const DocumentWords other("page cage");
  std::multiset<std::string> near;
  JoinedVocabulary(words, other).ForEachNear("pgae", 2, [&](std::string_view word, std::size_t) {
    near.emplace(word);
  });
  EXPECT_THAT(near, ::testing::ElementsAre("cage", "page"));
}

class IndexStore : public ::testing::Test {
 protected:
  IndexStore() { setenv("NEARMISS_CACHE_DIR", cache_.path().c_str(), 1); }
  testing::TempFolder cache_;
};

TEST_F(IndexStore, RefusesEveryCutAndFlippedByte) {
  EXPECT_TRUE(absl::IsNotFound(OpenIndex("/project").status()));
  ASSERT_TRUE(StoreIndex("/project", BuilderOfText("int main() {}")).ok());
  const std::string path = IndexPath("/project");
  const std::string bytes = cache_.Read(path);
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    std::string flipped = bytes;
    flipped[at] ^= 1 << at % 8;
    for (const std::string& damaged : {flipped, bytes.substr(0, at)}) {
      std::filesystem::remove(path);  // Overwriting would wait for the disk.
      cache_.Write(path, damaged);
      ASSERT_FALSE(OpenIndex("/project").ok()) << at;
    }
  }
}

TEST_F(IndexStore, IsPrivateAndRemovesLongUnusedIndexes) {
  namespace fs = std::filesystem;
  ASSERT_TRUE(StoreIndex("/old", {}).ok());
  ASSERT_TRUE(StoreIndex("/used", {}).ok());
  const std::time_t month_ago = std::time(nullptr) - 31 * 24 * 3600;
  const utimbuf times{month_ago, month_ago};
  for (const std::string& path :
       {IndexPath("/old"), IndexPath("/used"), cache_.Write("not-ours.index", "")}) {
    ASSERT_EQ(utime(path.c_str(), &times), 0);
  }
  ASSERT_TRUE(OpenIndex("/used").ok());
  ASSERT_TRUE(StoreIndex("/new", {}).ok());
  EXPECT_FALSE(fs::exists(IndexPath("/old")));
  EXPECT_TRUE(fs::exists(IndexPath("/used")));
  EXPECT_TRUE(fs::exists(cache_.Path("not-ours.index")));
  EXPECT_EQ(fs::status(IndexPath("/new")).permissions(),
            fs::perms::owner_read | fs::perms::owner_write);
}

TEST_F(IndexStore, WithoutAnIndexTheNearestTextIsCounted) {
  testing::TempFolder folder;
  const std::string given = folder.Write("a/given.c", "kobject");
  folder.Write("a/beside.c", "kobject");
  folder.Write("a/.gitignore", "ignored.c");
  folder.Write("a/ignored.c", "kobject");
  for (int i = 0; i < 600; ++i) folder.Write(Concat("b/", i), "filler");
  folder.Write("c/far/away.c", "kobject");
  FileList list(WithNearbyFiles(folder.path(), Walk(given, {.with_stamps = true}).files, {},
                                {folder.Path("a")}),
                folder.path(), "");
  IndexInMemory(list, {.parts = IndexParts::kWordCounts});
  const auto words = IndexedWords(list);
  EXPECT_EQ(words->Usage("kobject"), (WordUsage{2, 2, 0}));
  EXPECT_THAT(words->Usage("filler").count,
              ::testing::AllOf(::testing::Gt(0U), ::testing::Lt(600U)));
}

}  // namespace
}  // namespace nearmiss::workspace
