#include "server/spelling/memo/counts_read.h"

#include <gmock/gmock.h>

#include <random>
#include <set>

#include "core/text/utf8.h"
#include "server/workspace/documents/document_words.h"
#include "tests/support/reference.h"
#include "tests/support/strings.h"

namespace nearmiss::spelling {
namespace {

void ExpectSeenIfNear(const std::u32string& asked, std::size_t max_edits,
                      const std::u32string& changed) {
  if (testing::ReferenceDistance(asked, changed) > max_edits) return;
  const workspace::DocumentWords none;
  CountsRead read;
  CountRecorder(none, read).ForEachNear(EncodeUtf8(asked), max_edits, [](auto, auto) {});
  for (const std::uint64_t came : {0, 1}) {
    CountChanges changes;
    changes.Add(EncodeUtf8(changed), {.count = 1 - came}, {.count = came});
    ASSERT_TRUE(changes.Affect(read.keys, read.near))
        << EncodeUtf8(changed) << " within " << max_edits << " of " << EncodeUtf8(asked);
  }
}

TEST(CountChanges, MissNoNearWordThatComesOrGoes) {
  const std::vector<std::u32string> words = testing::AllStrings(U"abé", 3);
  for (const std::size_t edits : {1, 2}) {
    for (const std::u32string& asked : words) {
      for (const std::u32string& changed : words) ExpectSeenIfNear(asked, edits, changed);
    }
  }
  std::mt19937 random(1);
  constexpr std::u32string_view kLetters = U"abcdefghijklmnopqrstuvwxyz'éжд語";
  for (int round = 0; round < 2000; ++round) {
    const std::u32string asked = testing::RandomString(random, kLetters, 3 + random() % 20);
    const std::size_t edits = 1 + random() % 3;
    ExpectSeenIfNear(asked, edits, testing::Mutate(random, asked, kLetters, edits));
  }
}

TEST(CountChanges, AffectOnlyWhatWasRead) {
  const workspace::DocumentWords none;
  CountsRead read;
  const CountRecorder recorder(none, read);
  EXPECT_EQ(recorder.Usage("receive").count, 0);
  recorder.ForEachNear("kobejct", 1, [](auto, auto) {});
  struct Row {
    std::string_view key;
    workspace::WordUsage before, after;
    bool affects;
  };
  constexpr Row kRows[] = {
      {"receive", {0, 0, 0}, {1, 1, 0}, true},        {"receive", {62, 1, 0}, {63, 1, 0}, true},
      {"receive", {5, 1, 0}, {5, 2, 0}, true},        {"receive", {5, 1, 0}, {5, 1, 1}, true},
      {"receive", {1024, 1, 0}, {1025, 1, 0}, false}, {"receive", {1023, 1, 0}, {1024, 1, 0}, true},
      {"kobject", {0, 0, 0}, {1, 1, 0}, true},        {"manager", {0, 0, 0}, {1, 1, 0}, false},
  };
  for (const auto& [key, before, after, affects] : kRows) {
    CountChanges changes;
    changes.Add(key, before, after);
    EXPECT_EQ(changes.Affect(read.keys, read.near), affects) << key << " " << after.count;
  }
}

TEST(CountChanges, MissNothingOfSeveralSearches) {
  const workspace::DocumentWords none;
  CountsRead read;
  for (const char* key : {"kobejct", "recieve", "teh"})
    CountRecorder(none, read).ForEachNear(key, 1, [](auto, auto) {});
  for (const char* key : {"kobject", "receive", "the"}) {
    CountChanges changes;
    changes.Add(key, {}, {.count = 1});
    EXPECT_TRUE(changes.Affect(read.keys, read.near)) << key;
  }
}

}  // namespace
}  // namespace nearmiss::spelling
