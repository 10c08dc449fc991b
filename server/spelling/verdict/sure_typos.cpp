#include "server/spelling/verdict/sure_typos.h"

#include "server/spelling/verdict/running_text.h"

namespace nearmiss::spelling {
namespace {

constexpr float kCostOfEasySlip = 4;
constexpr float kRarityOfCommonMeaning = 11;

bool IsEasySlipOfCommonWord(const Features& features) {
  return features[Feature::kSlipCost] <= kCostOfEasySlip && features[Feature::kEdits] == 1 &&
         features[Feature::kMeantRarity] <= kRarityOfCommonMeaning && features[Feature::kMeantIsTerm] == 0 &&
         features[Feature::kMeantIsSplit] == 0;
}

// Eight sources or more have it, in prose and seldom twice, and 16 times as many have the word meant.
bool IsTypoOfOtherProjects(const Features& features) {
  return features[Feature::kSources] >= 3 && features[Feature::kSourcesInProse] >= 0.7F &&
         features[Feature::kSourcesOften] <= 0.15F && features[Feature::kLeadInCorpus] >= 4 &&
         features[Feature::kLength] >= 6 && features[Feature::kDerived] == 0;
}

bool IsShownOnPurpose(const Features& features) {
  return features[Feature::kTalksOfTypos] > 0 || features[Feature::kCompletesWord] != 0 ||
         features[Feature::kFollowsEscape] != 0;
}

}  // namespace

std::string_view WhySureTypo(const syntax::Occurrence& occurrence, const Features& features) {
  if (features[Feature::kIsWrongForm] != 0 && IsInRunningText(occurrence))
    return "a regular ending on a word that takes none";
  if (!IsEasySlipOfCommonWord(features) || IsShownOnPurpose(features)) return {};
  if (IsTypoOfOtherProjects(features)) return "a typo that many projects have made";
  return features[Feature::kIsSlipInOwnName] != 0 ? "an easy slip in a name that this project defines" : "";
}

}  // namespace nearmiss::spelling
