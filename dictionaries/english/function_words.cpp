#include "dictionaries/english/function_words.h"

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"

namespace nearmiss::dictionaries {
namespace {

using WordSet = absl::flat_hash_set<std::string_view>;

WordSet SplitAtSpaces(std::string_view text) {
  WordSet words;
  for (const auto word : absl::StrSplit(AbslView(text), ' ')) words.insert(StdView(word));
  return words;
}

}  // namespace

bool IsEnglishFunctionWord(std::string_view key) {
  static const WordSet words = SplitAtSpaces(
      "a about after all also an and any are as at be because been before being between but by can "
      "could do does each for from had has have her how if in into is it its may must no not of on "
      "only or our should since so some than that the their them then there these they this those "
      "to until was we were what when where which while who will with would you your");
  return words.contains(key);
}

bool IsNeverJoined(std::string_view key) {
  static const WordSet words =
      SplitAtSpaces("and are been have of that the their there they was were which will would you");
  return words.contains(key);
}

bool IsFunctionWordOfOthers(std::string_view key) {
  static const WordSet words = SplitAtSpaces(
      // German and Dutch.
      "aber als auch auf aus bei bitte das dass dem den der die diese ein eine einen einer für ich "
      "ist kann mit nach nicht noch oder sich sie sind und vom von werden wenn wird wurde zu zum "
      "zur aan deze een geen het naar niet ook voor wordt zijn "
      // French.
      "au aux avec ce cette dans des du elle est et être il la le les mais ne nous ou pas peut "
      "pour qui sont sur un une votre vous "
      // Spanish and Portuguese.
      "al como con de del el en esta este está las lo los más para pero por puede que se ser su "
      "una ao da em foi não pelo são seu um uma você "
      // Italian and Latin.
      "alla anche che dal dei della delle di è essere gli nel nella più può questa questo si sono "
      "sul ut cum quod "
      // Scandinavian, Slavic, Turkish and Indonesian.
      "att av ett för inte och på som är ikke og til jest na nie się lub jako nebo bir için "
      "ile ve dan dengan ini tidak untuk yang");
  return words.contains(key);
}

}  // namespace nearmiss::dictionaries
