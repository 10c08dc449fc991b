#include "server/engine/edits/survey.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "dictionaries/ranking.h"
#include "server/engine/edits/obstacles.h"
#include "server/engine/edits/ties.h"

namespace nearmiss::engine {
namespace {

// A report takes in a possessive, but the word's other places have none.
Wish WithoutPossessive(Wish wish) {
  const std::string_view word = wish.span.In(*wish.text->document.text);
  for (const std::string_view ending : {"'s", "’s"}) {
    if (word.size() <= ending.size() || wish.replacement.size() <= ending.size() ||
        !word.ends_with(ending) || !wish.replacement.ends_with(ending))
      continue;
    wish.span.end -= ending.size();
    wish.replacement.resize(wish.replacement.size() - ending.size());
  }
  return wish;
}

std::string_view WordOf(const Wish& wish) { return wish.span.In(*wish.text->document.text); }

// By text and place. Of several wishes for one place, the first counts.
using WishesByText = absl::flat_hash_map<const EditableText*, std::map<Span, const Wish*>>;

spelling::WordSet WordsToLookFor(std::span<const Wish> wishes, const WishesByText& by_text,
                                 const EditRequest& request) {
  spelling::WordSet words;
  if (request.everywhere) words.Add(request.everywhere->wrong);
  absl::flat_hash_set<const EditableText*> done;
  for (const Wish& first : wishes) {
    if (!done.insert(first.text).second) continue;
    const std::map<Span, const Wish*>& in_text = by_text.at(first.text);
    std::vector<spelling::FoundWord> found;
    found.reserve(in_text.size());
    for (const auto& [span, wish] : in_text) found.push_back({span});
    for (spelling::Place& place : PlacesIn(*first.text, found)) {
      const Wish& wish = *in_text.at(place.span);
      const Site site{first.text, std::move(place), wish.consent, wish.replacement};
      if (DoubtAt(site).empty() && ObstacleAt(site, request.options).empty() &&
          !(site.IsSeen() && StandsAlone(site.place)))
        words.Add(WordOf(wish));
    }
  }
  return words;
}

void WishEverywhere(const Correction& correction, Survey& survey) {
  const std::string right = spelling::WithoutCaseOf(correction.wrong, correction.right);
  for (std::size_t i = 0; i < survey.sites.size(); ++i) {
    Site& site = survey.sites[i];
    const spelling::Role role = site.place.role;
    // Addresses and markup are not checked, so nobody expects them to change.
    if (site.place.word != 0 || site.consent || role == spelling::Role::kAddress ||
        role == spelling::Role::kMarkup || role == spelling::Role::kAnchor)
      continue;
    site.consent = Consent::kChosen;
    site.replacement = dictionaries::InCaseOf(site.Written(), right);
    survey.wished.push_back(i);
  }
}

}  // namespace

Survey SurveyPlaces(TextStore& texts, const EditRequest& request) {
  std::vector<Wish> wishes;
  wishes.reserve(request.wishes.size());
  WishesByText by_text;
  for (const Wish& each : request.wishes) {
    const Wish& wish = wishes.emplace_back(WithoutPossessive(each));
    by_text[wish.text].emplace(wish.span, &wish);
  }
  const spelling::WordSet sought = WordsToLookFor(wishes, by_text, request);
  spelling::WordSet all = sought;
  absl::flat_hash_map<const EditableText*, std::vector<spelling::FoundWord>> known;
  for (const Wish& wish : wishes) known[wish.text].push_back({wish.span, all.Add(WordOf(wish))});

  const auto known_in = [&](const EditableText& text) {
    const auto words = known.find(&text);
    return words == known.end() ? std::vector<spelling::FoundWord>() : words->second;
  };
  TextStore::Search search =
      texts.Find({.words = sought, .needles = sought.keys(), .known = known_in});
  std::ranges::move(texts.FindInPaths(sought, /*is_beyond=*/false),
                    std::back_inserter(search.found));

  Survey survey{.unread = std::move(search.unread)};
  absl::flat_hash_map<const Wish*, std::size_t> site_of_wish;
  for (auto& [text, places] : search.found) {
    const std::map<Span, const Wish*>& in_text = by_text[text];
    for (spelling::Place& place : places) {
      Site& site = survey.sites.emplace_back(Site{text, std::move(place)});
      const auto wish = in_text.find(site.place.span);
      if (wish == in_text.end()) continue;
      site.consent = wish->second->consent;
      site.replacement = wish->second->replacement;
      site_of_wish[wish->second] = survey.sites.size() - 1;
    }
  }
  for (const Wish& wish : wishes)
    survey.wished.push_back(site_of_wish[by_text[wish.text][wish.span]]);
  if (request.everywhere) WishEverywhere(*request.everywhere, survey);
  return survey;
}

}  // namespace nearmiss::engine
