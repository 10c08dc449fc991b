#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "dictionaries/english/embedded.h"
#include "dictionaries/english/first_sound.h"
#include "dictionaries/english/wrong_forms.h"

namespace nearmiss::dictionaries {
namespace {

TEST(Network, GivesTheSameWithAndWithoutVectors) {
  const SentenceModel& model = EnglishSentences();
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    Context context{};
    for (TokenNumber& token : context)
      token = random() % (round % 2 == 0 ? 100 : model.log_shares.size());
    ASSERT_EQ(model.network.Read(context), model.network.ReadPlainly(context));
  }
}

TEST(Network, GivesChancesThatAddUpToRoughlyOne) {
  const SentenceModel& model = EnglishSentences();
  Context context{};
  auto* place = context.begin();
  for (const char* key : {"number", "the", "returns", "<edge>", "bytes", "in", "the", "buffer"})
    *place++ = model.TokenOf(key).value();
  const Network::State state = model.network.Read(context);
  double sum = 0;
  for (std::size_t token = 0; token < model.log_shares.size(); ++token)
    sum += std::exp(model.network.LogChance(state, token));
  EXPECT_NEAR(std::log(sum), 0, 1.5);
  EXPECT_GT(std::exp(model.network.LogChance(state, model.TokenOf("of").value())), 0.9 * sum);
}

TEST(FirstSound, FollowsSpeechAndNotLetters) {
  for (const char* word : {"error", "hour", "honest", "HTTP", "XML", "mtime", "n", "Item"})
    EXPECT_TRUE(FirstSoundOf(word).is_vowel()) << word;
  for (const char* word :
       {"user", "one", "European", "URL", "UUID", "NULL", "year", "house", "JSON"})
    EXPECT_TRUE(FirstSoundOf(word).is_consonant()) << word;
  EXPECT_EQ(FirstSoundOf("SQL").kind, FirstSound::Kind::kEither);
}

TEST(WrongForms, HaveTheirRightOnes) {
  constexpr std::pair<std::string_view, std::string_view> kRows[] = {{"teached", "taught"},
                                                                     {"resetted", "reset"},
                                                                     {"overwrited", "overwritten"},
                                                                     {"childs", "children"},
                                                                     {"softwares", "software"}};
  for (const auto& [wrong, right] : kRows) EXPECT_EQ(RightFormFor(wrong), right);
  for (const char* key : {"casted", "matched", "formats"}) EXPECT_FALSE(RightFormFor(key)) << key;
}

}  // namespace
}  // namespace nearmiss::dictionaries
