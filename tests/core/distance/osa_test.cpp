#include "core/distance/osa.h"

#include <gtest/gtest.h>

#include "core/text/utf8.h"
#include "tests/support/reference.h"
#include "tests/support/strings.h"

namespace nearmiss::testing {
namespace {

void ExpectOsaAgrees(const std::u32string& a, const std::u32string& b) {
  const std::size_t expected = ReferenceDistance(a, b);
  ASSERT_EQ(OsaDistance(a, b), expected) << EncodeUtf8(a) << " " << EncodeUtf8(b);
  ASSERT_EQ(OsaDistanceWithin(a, b, expected), expected);
  ASSERT_EQ(OsaDistanceWithin(a, b, expected + 2), expected);
  ASSERT_EQ(OsaDistanceWithin(a, b, SIZE_MAX), expected);
  if (expected > 0) {
    ASSERT_EQ(OsaDistanceWithin(a, b, expected - 1), std::nullopt);
  }
}

TEST(Osa, AgreesWithTheTableOnAllShortStrings) {
  const std::vector<std::u32string> strings = AllStrings(U"abé", 5);
  for (const std::u32string& a : strings) {
    for (const std::u32string& b : strings) ExpectOsaAgrees(a, b);
  }
}

TEST(Osa, AgreesWithTheTableAcrossWordBoundaries) {
  std::mt19937 random(1);
  for (int round = 0; round < 1500; ++round) {
    const std::u32string_view alphabet = round % 2 == 0 ? U"ab" : U"abcd€😀";
    const std::u32string a =
        RandomString(random, alphabet, 64 * (1 + random() % 3) - 3 + random() % 7);
    ExpectOsaAgrees(a, Mutate(random, a, alphabet, random() % 80));
  }
}

}  // namespace
}  // namespace nearmiss::testing
