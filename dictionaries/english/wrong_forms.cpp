#include "dictionaries/english/wrong_forms.h"

#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"

namespace nearmiss::dictionaries {
namespace {

// Each verb, and its past or its participle, whichever technical writing needs more often. Those
// that programmers also use as regular verbs, such as `cast`, are left out.
constexpr std::string_view kIrregularVerbs =
    "become:became begin:began bend:bent bind:bound blow:blown break:broken bring:brought "
    "build:built buy:bought catch:caught choose:chosen come:came cut:cut deal:dealt dig:dug "
    "draw:drawn drive:driven eat:eaten fall:fell feed:fed feel:felt fight:fought find:found "
    "forbid:forbidden forget:forgotten freeze:frozen give:given grow:grown hear:heard hide:hidden "
    "hit:hit hold:held hurt:hurt keep:kept know:knew lend:lent lose:lost make:made mean:meant "
    "meet:met override:overridden put:put read:read rise:rose run:ran say:said sell:sold "
    "send:sent set:set shake:shaken shoot:shot shrink:shrunk shut:shut sleep:slept speak:spoken "
    "spend:spent spin:spun split:split spread:spread stand:stood steal:stolen stick:stuck "
    "strike:struck sweep:swept swim:swam take:taken teach:taught tell:told think:thought "
    "throw:threw understand:understood wake:woke wear:worn win:won write:written";
constexpr std::string_view kVerbPrefixes[] = {"", "re", "un", "over", "pre"};

constexpr std::string_view kIrregularPlurals =
    "child:children criterion:criteria criteria:criteria foot:feet half:halves knife:knives "
    "man:men matrix:matrices shelf:shelves tooth:teeth vertex:vertices woman:women";
constexpr std::string_view kUncountableNouns =
    "advice equipment evidence feedback furniture hardware homework information knowledge luggage "
    "software";

using Forms = absl::flat_hash_map<std::string, std::string>;

template <typename Visit>
void ForEachPair(std::string_view list, Visit visit) {
  for (const absl::string_view pair : absl::StrSplit(AbslView(list), ' ')) {
    const std::size_t colon = pair.find(':');
    visit(StdView(pair.substr(0, colon)), StdView(pair.substr(colon + 1)));
  }
}

Forms ListWrongForms() {
  Forms forms;
  ForEachPair(kIrregularVerbs, [&](std::string_view verb, std::string_view past) {
    for (const std::string_view prefix : kVerbPrefixes) {
      const std::string right = Concat(prefix, past);
      forms[Concat(prefix, verb, verb.ends_with('e') ? "d" : "ed")] = right;
      if (verb.ends_with("t") || verb.ends_with("n") || verb.ends_with("id"))
        forms[Concat(prefix, verb, verb.substr(verb.size() - 1), "ed")] = right;
    }
  });
  ForEachPair(kIrregularPlurals, [&](std::string_view noun, std::string_view plural) {
    forms[Concat(noun, "s")] = plural;
  });
  for (const absl::string_view noun : absl::StrSplit(AbslView(kUncountableNouns), ' '))
    forms[Concat(StdView(noun), "s")] = std::string(noun);
  return forms;
}

}  // namespace

std::optional<std::string> RightFormFor(std::string_view key) {
  constexpr std::size_t kShortest = 6;  // Shorter ones are as often names: `seted`, `mans`.
  if (key.size() < kShortest || (!key.ends_with("ed") && !key.ends_with('s'))) return std::nullopt;
  static const Forms& forms = *new Forms(ListWrongForms());
  const auto found = forms.find(AbslView(key));
  return found == forms.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace nearmiss::dictionaries
