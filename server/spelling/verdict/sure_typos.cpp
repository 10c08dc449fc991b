#include "server/spelling/verdict/sure_typos.h"

#include "server/spelling/verdict/running_text.h"
#include "server/spelling/verdict/word_features.h"

namespace nearmiss::spelling {
namespace {

constexpr float kCostOfEasySlip = 4.5;
// A long word is seldom near a rare one by chance.
constexpr float kRarityOfCommonMeaning = 11;
constexpr float kLettersOfLongWord = 8;

bool IsEasySlipOfCommonWord(const Features& features) {
  return features[Feature::kSlipCost] <= kCostOfEasySlip && features[Feature::kEdits] <= 2 &&
         (features[Feature::kMeantRarity] <= kRarityOfCommonMeaning ||
          (features[Feature::kLength] >= kLettersOfLongWord &&
           features[Feature::kMeantIsName] == 0)) &&
         features[Feature::kMeantIsTerm] == 0 && features[Feature::kMeantIsSplit] == 0;
}

// `dont` or `thats`, between the words of a sentence.
bool LacksApostrophe(const Features& features) {
  return features[Feature::kLostApostrophe] != 0 && features[Feature::kMeantIsName] == 0 &&
         features[Feature::kWordsBeside] > 0 && features[Feature::kTouchesHyphen] == 0 &&
         features[Feature::kTouchesSymbol] == 0 && features[Feature::kMeantChance] >= -6 &&
         features[Feature::kMeantFit] > 0;
}

bool IsShownOnPurpose(const Features& features) {
  return features[Feature::kTalksOfTypos] > 0 || features[Feature::kCompletesWord] != 0 ||
         features[Feature::kFollowsEscape] != 0;
}

}  // namespace

// Four sources or more have it, in prose and seldom twice, and 16 times as many have the word
// meant.
bool IsTypoOfOtherProjects(const Features& features) {
  return features[Feature::kSources] >= 2 && features[Feature::kSourcesInProse] >= 0.6F &&
         features[Feature::kSourcesOften] <= 0.17F && features[Feature::kLeadInCorpus] >= 4 &&
         features[Feature::kLength] >= 6 && features[Feature::kDerived] == 0 &&
         features[Feature::kRareWord] < 3 && features[Feature::kListedName] == 0 &&
         features[Feature::kCompound] < kPlainCompound &&
         (features[Feature::kSameEnd] > 0 || features[Feature::kDoubling] != 0);
}

std::string_view WhySureTypo(const syntax::Occurrence& occurrence, const Features& features) {
  if (features[Feature::kIsWrongForm] != 0 && IsInRunningText(occurrence))
    return "a regular ending on a word that takes none";
  if (IsShownOnPurpose(features)) return {};
  if (LacksApostrophe(features)) return "a contraction without its apostrophe";
  if (!IsEasySlipOfCommonWord(features)) return {};
  if (IsTypoOfOtherProjects(features)) return "a typo that many projects have made";
  return features[Feature::kIsSlipInOwnName] != 0
             ? "an easy slip in a name that this project defines"
             : "";
}

}  // namespace nearmiss::spelling
