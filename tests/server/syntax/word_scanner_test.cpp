#include "server/syntax/words/word_scanner.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <random>
#include <tuple>

#include "core/text/utf8.h"
#include "server/syntax/words/counted_words.h"
#include "tests/support/strings.h"

namespace nearmiss::syntax {
namespace {

std::vector<std::uint32_t> OffsetsOf(std::string_view bytes, std::string_view text) {
  std::vector<std::uint32_t> offsets;
  for (std::size_t at = 0; (at = text.find_first_of(bytes, at)) != text.npos; ++at)
    offsets.push_back(at);
  offsets.push_back(text.size());
  return offsets;
}

bool ScansAsTheSplitterDoes(WordScanner& scanner, std::string_view text) {
  // The place, number, and whether it is in a compound and is code.
  using Found = std::tuple<Span, std::uint32_t, bool, bool>;
  // Of the exact size, so that a sanitizer sees any read past the end.
  const std::vector<char> copy(text.begin(), text.end());
  const ScannedText scanned = scanner.Scan({copy.data(), copy.size()});
  std::vector<Found> found;
  for (const ScannedWord& word : scanned.words) {
    const Span span{word.begin, word.end()};
    if (word.is_plain && !std::ranges::all_of(span.In(text), base::ascii::IsAlpha)) return false;
    found.emplace_back(span, word.number, word.in_compound, word.is_code);
  }
  std::vector<Found> expected;
  std::string storage;
  const std::string_view counted = WithoutEncodedRuns(text, storage);
  bool has_left_out_words = counted != text;
  for (WordSplitter splitter(counted); const std::optional<Word> word = splitter.Next();) {
    const Span span = word->span;
    if (span.size() > kLongestWordBytes) {
      has_left_out_words = true;
      continue;
    }
    expected.emplace_back(span, scanner.NumberOf(span.In(text)), word->in_compound,
                          word->in_compound || MarksCode(base::ascii::At(text, span.end),
                                                         base::ascii::At(text, span.end + 1)));
  }
  return found == expected && scanned.has_left_out_words == has_left_out_words &&
         std::ranges::equal(scanned.line_ends, OffsetsOf("\r\n", text)) &&
         std::ranges::equal(scanned.escapes, OffsetsOf("\\%", text));
}

TEST(WordScanner, AgreesWithTheSplitterOnAllShortTexts) {
  WordScanner scanner;
  for (const std::u32string& each : testing::AllStrings(U"asA1_' é", 5)) {
    // At the start, and across the edge between two vectors.
    for (const std::size_t indent : {0, 61, 62}) {
      const std::string text = std::string(indent, ' ') + EncodeUtf8(each);
      ASSERT_TRUE(ScansAsTheSplitterDoes(scanner, text)) << '"' << text << '"';
    }
  }
}

TEST(WordScanner, AgreesWithTheSplitterOnRandomTexts) {
  std::mt19937 random(1);
  WordScanner scanner;
  for (const std::u32string_view alphabet :
       {U"aaaabbbssABC1_ ('->=[\n\r\\%", U"abcdefghijklmnopQRST ", U"aaaaaaaaaaaab ",
        U"ABCs'@[`{zZ", U"aabBs =_'’éÉ語—\u0301\u00AD\n"}) {
    for (int round = 0; round < 300; ++round) {
      const std::size_t size = round % 100 == 0 ? 40'000 : random() % 200;
      std::string text = EncodeUtf8(testing::RandomString(random, alphabet, size));
      if (round % 5 == 1 && size > 0) text[random() % text.size()] = static_cast<char>(random());
      ASSERT_TRUE(ScansAsTheSplitterDoes(scanner, text)) << text.substr(0, 1000);
    }
  }
}

TEST(WordScanner, LeavesOutEncodedRunsWhereverTheyStart) {
  WordScanner scanner;
  for (std::size_t start = 0; start < 2 * kShortestEncodedRun; ++start) {
    for (const std::size_t size : {kShortestEncodedRun - 1, kShortestEncodedRun}) {
      const std::string text = std::string(start % 300, '1') +
                               std::string(start - start % 300 + 1, '.') + "abc/" +
                               std::string(size - 4, '1') + " rest";
      ASSERT_EQ(scanner.Scan(text).words.size(), size < kShortestEncodedRun ? 2 : 1) << start;
      ASSERT_TRUE(ScansAsTheSplitterDoes(scanner, text)) << start;
    }
  }
}

TEST(WordScanner, AgreesWithTheSplitterOnWordsOfEveryLength) {
  WordScanner scanner;
  for (std::size_t size = 1; size < kLongestWordBytes + 70; ++size) {
    for (const char* ending : {"", "b", "(", "->", "Bc", "'s ", "é"}) {
      for (const char letter : {'a', 'A'})
        ASSERT_TRUE(ScansAsTheSplitterDoes(scanner, std::string(size, letter) + ending))
            << size << letter << ending;
    }
  }
}

}  // namespace
}  // namespace nearmiss::syntax
