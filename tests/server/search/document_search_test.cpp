#include <gmock/gmock.h>

#include <random>

#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/search/completion.h"
#include "server/search/plan/planner.h"
#include "server/search/search.h"
#include "server/workspace/documents/document_index.h"
#include "tests/support/strings.h"

namespace nearmiss::search {
namespace {

// One document's index, judged by a scan of its text.
class IndexedDocument : public ::testing::Test {
 protected:
  using Snapshots = std::vector<std::shared_ptr<const workspace::Snapshot>>;

  void SetText(const std::string& text) {
    text_ = std::make_shared<const std::string>(text);
    scanned_ = {workspace::Snapshot::OfBuffers({{"a.c", text_}})};
    indexed_ = {workspace::Snapshot::OfBuffers({{"a.c", text_, index_}})};
  }

  static std::vector<std::string> HitsIn(const Snapshots& snapshots, const SearchRequest& request) {
    const SearchResult result = Search(snapshots, request).value();
    std::vector<std::string> hits;
    hits.reserve(result.hits.size());
    for (const Hit& hit : result.hits) {
      hits.push_back(Concat(hit.line, ":", hit.span.begin, "-", hit.span.end, "~", hit.distance,
                            hit.is_definition ? "* " : " ", hit.text));
    }
    return hits;
  }

  void ExpectAnswersOfAScan(SearchRequest request) {
    for (const SearchKind kind : {SearchKind::kText, SearchKind::kSymbol}) {
      request.kind = kind;
      const std::vector<std::string> expected = HitsIn(scanned_, request);
      ASSERT_EQ(HitsIn(indexed_, request), expected) << request.query;
      hit_count_ += expected.size();
    }
    const std::vector<std::string> expected = Complete(scanned_, request.query, 50);
    ASSERT_EQ(Complete(indexed_, request.query, 50), expected) << request.query;
    completion_count_ += expected.size();
  }

  const std::shared_ptr<workspace::DocumentIndex> index_ =
      std::make_shared<workspace::DocumentIndex>();
  std::shared_ptr<const std::string> text_;
  Snapshots scanned_;
  Snapshots indexed_;
  std::size_t hit_count_ = 0;
  std::size_t completion_count_ = 0;
};

TEST_F(IndexedDocument, AnswersAllShortQueriesOnAllShortLines) {
  // Each line has a block to itself.
  std::string text;
  for (const std::u32string& line : testing::AllStrings(U"aB_", 4))
    text += Concat(EncodeUtf8(line), "\n", std::string(4100, '.'), "\n");
  SetText(text);
  for (const std::u32string& query : testing::AllStrings(U"ab_", 4)) {
    for (std::size_t edits = 0; edits < 2 && edits < query.size() && !HasFailure(); ++edits)
      ExpectAnswersOfAScan({.query = EncodeUtf8(query), .max_edits = edits});
  }
  EXPECT_GT(completion_count_, 1000);
}

TEST_F(IndexedDocument, AnswersAfterAnyEdits) {
  std::mt19937 random(1);
  const auto some_text = [&](std::size_t words) {
    constexpr std::string_view kSeparators[] = {" ",  " ",    "_",  "(",
                                                "\n", "\r\n", "\r", "\n#define "};
    std::string text;
    for (; words > 0; --words) {
      const std::u32string_view alphabet = random() % 10 == 0 ? U"abéÉжß語\u0301" : U"abcdefgHI1";
      text += EncodeUtf8(testing::RandomString(random, alphabet, 2 + random() % 7));
      text += kSeparators[random() % std::size(kSeparators)];
      if (random() % 200 == 0) text += random() % 2 == 0 ? "/*" : "*/";
    }
    return text;
  };
  std::string text = some_text(4000);
  Snapshots earlier_scanned;
  Snapshots earlier_indexed;
  for (int step = 0; step < 400 && !HasFailure(); ++step) {
    SCOPED_TRACE(step);
    const std::size_t begin = random() % (text.size() + 1);
    const std::size_t most = random() % 40 == 0 ? 12'000 : 16;
    text.replace(begin, random() % most, some_text(random() % (most / 6)));
    if (step == 380) text.clear();
    SetText(text + "rest");
    if (random() % 5 == 0) continue;
    const std::size_t edits = random() % 3;
    const std::size_t from =
        random() % 2 == 0 ? std::min(begin, text.size()) : random() % text_->size();
    std::u32string query = DecodeUtf8(text_->substr(from, 3 + random() % 9));
    std::erase_if(query, [](char32_t each) { return each == '\n' || each == '\r'; });
    query = testing::Mutate(random, query, U"abc_", edits);
    const SearchRequest request{.query = EncodeUtf8(query.empty() ? U"a" : query),
                                .max_edits = edits,
                                .whole_words = step % 6 == 0};
    ExpectAnswersOfAScan(request);
    // A slow search may still be reading an earlier version.
    if (step % 10 != 0) continue;
    EXPECT_EQ(HitsIn(earlier_indexed, request), HitsIn(earlier_scanned, request));
    earlier_indexed = indexed_;
    earlier_scanned = scanned_;
  }
  EXPECT_GT(hit_count_, 1000);
  EXPECT_GT(completion_count_, 100);
}

TEST_F(IndexedDocument, CompletesANameWhoseAccentIsACharacterOfItsOwn) {
  SetText("e\u0301tude \u00E9tage");
  for (const Snapshots& snapshots : {scanned_, indexed_}) {
    for (const char* prefix : {"\u00E9t", "e\u0301t"}) {
      EXPECT_THAT(Complete(snapshots, prefix, 5),
                  ::testing::UnorderedElementsAre("e\u0301tude", "\u00E9tage"));
    }
  }
}

TEST_F(IndexedDocument, KeepsOnlyTheBlocksThatCanMatch) {
  std::string filler;
  while (filler.size() < 50'000) filler += "a line of text\n";
  for (const std::size_t needles : {1, 0}) {
    SetText(Concat(filler, needles == 1 ? "kmalloc\n" : "", filler));
    const std::unique_lock lock = index_->LockAt(text_);
    ASSERT_TRUE(index_->IndexBlocks());
    EXPECT_EQ(CandidateBlocks(*index_, {.pattern = "kmallco", .max_edits = 1}).Count(), needles);
  }
}

TEST_F(IndexedDocument, LeavesRandomDataToTheScan) {
  std::mt19937 random(2);
  std::string text;
  while (text.size() < 1'200'000)
    text += EncodeUtf8(testing::RandomString(random, U"0123456789", 200)) + "\n";
  SetText(text + "needle_one\n");
  ExpectAnswersOfAScan({.query = "needle"});
  EXPECT_EQ(completion_count_, 1);
  const std::unique_lock lock = index_->LockAt(text_);
  EXPECT_FALSE(index_->IndexBlocks());
}

}  // namespace
}  // namespace nearmiss::search
