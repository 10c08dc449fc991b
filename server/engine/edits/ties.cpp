#include "server/engine/edits/ties.h"

#include <cstdint>
#include <numeric>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/ascii.h"

namespace nearmiss::engine {
namespace {

using spelling::Role;

// Places are tied by the keys that they share. A key counts only if some place binds it.
enum class Hold : std::uint8_t {
  kBinds,
  kJoins,    // It is one of the key's group.
  kFollows,  // It is a follower of the key's group.
};

using VisitKey = absl::FunctionRef<void(const std::string& key, Hold)>;

// Templates and other languages of the JVM call `getSize()` by the name `size`.
std::string_view PropertyOf(const Site& site) {
  const std::string_view name = site.place.name;
  if (site.IsPath() || !base::ascii::IsListed(site.text->type->name(), "java kotlin groovy scala"))
    return "";
  for (const std::string_view prefix : {"get", "set", "is"}) {
    if (name.starts_with(prefix) && base::ascii::IsUpper(base::ascii::At(name, prefix.size())))
      return name.substr(prefix.size());
  }
  return "";
}

void VisitNameKeys(const Site& site, Hold hold, VisitKey visit) {
  const spelling::Place& place = site.place;
  const auto key_of = [](std::string_view name) { return "name " + NameKey(name); };
  visit(key_of(place.joined_name), hold);
  if (place.joined_name == place.name) {
    if (const std::string_view property = PropertyOf(site); !property.empty())
      visit(key_of(property), hold);
  } else if (hold != Hold::kFollows) {
    // The hyphen may be a minus, or the rest may be added as the program runs.
    visit(key_of(place.name), Hold::kJoins);
  }
}

// A phrase is the word with its neighbours. One at the edge of a string may be part of a longer
// one.
void VisitPhraseKeys(const spelling::Place& place, Hold hold, VisitKey visit) {
  const auto key_of = [](std::string_view before, std::string_view after) {
    return Concat("phrase ", before, " ", after);
  };
  if (place.before.empty() && place.after.empty()) return;
  visit(key_of(place.before, place.after), hold);
  if (place.before.empty() || place.after.empty()) return;
  const Hold weaker = hold == Hold::kBinds ? Hold::kJoins : hold;
  visit(key_of(place.before, ""), weaker);
  visit(key_of("", place.after), weaker);
}

// Translations are looked up by the sentence that they translate, wherever that stands.
bool IsCatalogue(const EditableText& text) {
  return text.input.path.ends_with(".po") || text.input.path.ends_with(".pot");
}

void VisitKeys(const Site& site, VisitKey visit) {
  const spelling::Place& place = site.place;
  // Tools make anchors in so many ways that any link with the word counts for any title with it.
  const bool is_link =
      place.role == Role::kAnchor || place.role == Role::kLabel || place.may_name_heading;
  if (is_link || !place.title.empty()) visit("link", is_link ? Hold::kBinds : Hold::kJoins);
  if (place.role == Role::kLabel) visit("name " + NameKey(place.title), Hold::kBinds);
  // "on_" + event may come to be any name with the word.
  if (place.role == Role::kCode || place.role == Role::kKey)
    visit("any name", place.is_partial ? Hold::kBinds : Hold::kJoins);
  if (place.is_in_heading) visit("name " + NameKey(place.title), Hold::kFollows);
  if (!place.link_text.empty()) visit("name " + NameKey(place.link_text), Hold::kFollows);
  // Our prose need not wait for a sentence that we cannot be sure is a string of our program.
  const bool is_own_program = !site.text->is_left_out && !site.IsPath() &&
                              site.text->type->family != syntax::Family::kUnknown;
  const Hold on_phrase = is_own_program || !site.text->why_frozen.empty() || IsCatalogue(*site.text)
                             ? Hold::kBinds
                             : Hold::kJoins;
  switch (place.role) {
    case Role::kProse:
      VisitNameKeys(site, Hold::kFollows, visit);
      // What a fixture says may be compared with what the source says.
      return VisitPhraseKeys(place, site.text->why_frozen.empty() ? Hold::kFollows : Hold::kBinds,
                             visit);
    case Role::kMessage:
    case Role::kOutput:
      VisitNameKeys(site, Hold::kFollows, visit);
      return VisitPhraseKeys(place, on_phrase, visit);
    case Role::kLabel:
      return VisitNameKeys(site, Hold::kFollows, visit);
    case Role::kKey:
      // Too short for a message, it may still be part of one.
      VisitPhraseKeys(place, on_phrase, visit);
      [[fallthrough]];
    default:
      // A name that only other people's code has is not what our sentences speak of.
      return VisitNameKeys(site, site.text->is_left_out ? Hold::kJoins : Hold::kBinds, visit);
  }
}

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : parents_(size) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  // The least member of its set.
  std::size_t RootOf(std::size_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }
  void Unite(std::size_t a, std::size_t b) {
    a = RootOf(a);
    b = RootOf(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

 private:
  std::vector<std::size_t> parents_;
};

}  // namespace

std::string NameKey(std::string_view name) {
  std::string key = NormalKey(name);
  std::erase_if(key, [](char byte) { return IsAsciiByte(byte) && !base::ascii::IsAlnum(byte); });
  return key;
}

bool StandsAlone(const spelling::Place& place) {
  return place.role == Role::kProse && place.title.empty();
}

Ties FindTies(std::span<const Site> sites) {
  absl::flat_hash_map<std::pair<std::uint32_t, std::string>, std::size_t> binders;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    VisitKeys(sites[i], [&](const std::string& key, Hold hold) {
      if (hold == Hold::kBinds) binders.try_emplace({sites[i].place.word, key}, i);
    });
  }
  DisjointSets sets(sites.size());
  std::vector<TieGroup::Follower> followers;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    VisitKeys(sites[i], [&](const std::string& key, Hold hold) {
      const auto binder = binders.find({sites[i].place.word, key});
      if (binder == binders.end()) return;
      hold == Hold::kFollows ? followers.push_back({i, binder->second})
                             : sets.Unite(i, binder->second);
    });
  }

  Ties ties{{}, std::vector<std::size_t>(sites.size())};
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const std::size_t root = sets.RootOf(i);
    if (root == i) ties.groups.emplace_back();
    ties.group_of_site[i] = root == i ? ties.groups.size() - 1 : ties.group_of_site[root];
    ties.groups[ties.group_of_site[i]].sites.push_back(i);
  }
  for (const TieGroup::Follower& follower : followers) {
    const std::size_t group = ties.group_of_site[follower.leader];
    std::vector<TieGroup::Follower>& known = ties.groups[group].followers;
    if (group != ties.group_of_site[follower.site] &&
        (known.empty() || known.back().site != follower.site))
      known.push_back(follower);
  }
  return ties;
}

}  // namespace nearmiss::engine
