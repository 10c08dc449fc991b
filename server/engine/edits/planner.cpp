#include "server/engine/edits/planner.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "core/text/normalize.h"
#include "dictionaries/languages.h"
#include "dictionaries/ranking.h"
#include "server/engine/edits/obstacles.h"
#include "server/engine/edits/renames.h"
#include "server/engine/edits/survey.h"
#include "server/engine/edits/ties.h"
#include "server/spelling/fixes/relexing.h"

namespace nearmiss::engine {
namespace {

using spelling::Role;

// Whether the site must stay if what it refers to does. A person's choice needs no such caution in
// prose, and neither does a real word: "color" in a sentence is not the property of CSS.
bool NeedsItsLeaders(const Site& site) {
  if (site.IsSeen()) return false;
  if (!site.consent || site.place.role != Role::kProse) return true;
  return *site.consent < Consent::kChosen &&
         !dictionaries::Languages::ForIdentifiers().Knows(site.Written());
}

class Planner {
 public:
  Planner(TextStore& texts, const EditRequest& request)
      : texts_(texts),
        request_(request),
        survey_(SurveyPlaces(texts, request)),
        sites_(survey_.sites),
        ties_(FindTies(sites_)),
        states_(ties_.groups.size()),
        own_reasons_(sites_.size()) {}

  EditPlan Plan() && {
    FindWantedGroups();
    for (std::size_t group = 0; group < states_.size(); ++group) CheckGroup(group);
    CheckRenames();
    CheckTexts();
    StopFollowers();
    if (texts_.IsStopped()) return {};
    EditPlan plan{.files = Files()};
    plan.outcomes.reserve(survey_.wished.size());
    for (const std::size_t site : survey_.wished) plan.outcomes.push_back(OutcomeOf(site));
    return plan;
  }

 private:
  struct GroupState {
    [[nodiscard]] bool Changes() const { return is_wanted && why_left.empty(); }

    bool is_wanted = false;
    std::string why_left = {};  // For the sites that have no reason of their own.
    std::optional<std::pair<std::size_t, std::size_t>> extent = {};  // Its places and files.
  };

  [[nodiscard]] std::span<const std::size_t> SitesOf(std::size_t group) const {
    return ties_.groups[group].sites;
  }
  [[nodiscard]] GroupState& StateOf(std::size_t site) { return states_[ties_.group_of_site[site]]; }

  [[nodiscard]] std::vector<const Site*> PointersTo(std::size_t group) const {
    std::vector<const Site*> sites;
    for (const std::size_t site : SitesOf(group)) sites.push_back(&sites_[site]);
    return sites;
  }

  void Stop(std::size_t group, std::string why) {
    if (states_[group].why_left.empty()) states_[group].why_left = std::move(why);
  }

  void StopSite(std::size_t site, std::string why) {
    if (why.empty()) return;
    if (StateOf(site).why_left.empty()) StateOf(site).why_left = BlameOn(sites_[site], why);
    if (own_reasons_[site].empty()) own_reasons_[site] = std::move(why);
  }

  // Gives each site of the group the correction that `model` has, in its own case. Names that are
  // written alike must come out alike.
  void Want(std::size_t group, const Site& model) {
    states_[group].is_wanted = true;
    const std::string right = spelling::WithoutCaseOf(model.Written(), model.replacement);
    absl::flat_hash_map<std::string, std::string> in_names;
    if (model.IsName()) in_names[model.Written()] = model.replacement;
    for (const std::size_t number : SitesOf(group)) {
      Site& site = sites_[number];
      if (site.consent && NormalKey(site.replacement) != NormalKey(right))
        Stop(group, "it is tied to a place that has another correction");
      const std::string written = site.Written();
      if (!site.consent) site.replacement = dictionaries::InCaseOf(written, right);
      if (site.IsName())
        site.replacement = in_names.try_emplace(written, site.replacement).first->second;
      if (site.place.role == Role::kAnchor && written == NormalKey(written))
        site.replacement = NormalKey(site.replacement);
    }
  }

  void FindWantedGroups() {
    std::vector<std::size_t> wanted;
    const auto want = [&](std::size_t site, const Site& model) {
      if (StateOf(site).is_wanted) return;
      wanted.push_back(ties_.group_of_site[site]);
      Want(wanted.back(), Site(model));
    };
    for (const std::size_t site : survey_.wished) {
      if (DoubtAt(sites_[site]).empty()) want(site, sites_[site]);
    }
    // NOLINTNEXTLINE(modernize-loop-convert): it grows on the way.
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      for (const auto& [site, leader] : ties_.groups[wanted[i]].followers) {
        if (StateOf(site).is_wanted) continue;
        want(site, sites_[leader]);
        only_following_.insert(ties_.group_of_site[site]);
      }
    }
  }

  [[nodiscard]] bool IsInSeveralFiles(std::size_t group) const {
    return sites_[SitesOf(group).front()].text != sites_[SitesOf(group).back()].text;
  }

  void CheckGroup(std::size_t group) {
    if (!states_[group].is_wanted && ties_.groups[group].followers.empty() &&
        std::ranges::none_of(SitesOf(group),
                             [&](std::size_t site) { return sites_[site].consent.has_value(); }))
      return;
    for (const std::size_t site : SitesOf(group))
      StopSite(site, ObstacleAt(sites_[site], request_.options));
    if (!states_[group].Changes()) return;
    const std::vector<const Site*> sites = PointersTo(group);
    Stop(group, ObstacleToLinks(sites));
    if (std::ranges::any_of(sites, &Site::IsName)) Stop(group, WhyNameIsNotFree(sites));
    if (IsInSeveralFiles(group)) Stop(group, request_.why_no_ties);
    const auto may_be_used = [](const Site* site) {
      return site->IsName() || site->place.role == Role::kMessage;
    };
    if (!survey_.unread.empty() && std::ranges::any_of(sites, may_be_used))
      Stop(group, "it may also be in " + survey_.unread);
  }

  void CheckRenames() {
    std::vector<std::size_t> groups;
    std::vector<Rename> renames;
    for (std::size_t group = 0; group < states_.size(); ++group) {
      if (!states_[group].Changes() || std::ranges::none_of(SitesOf(group), [&](std::size_t site) {
            return sites_[site].IsName();
          }))
        continue;
      groups.push_back(group);
      renames.push_back(PointersTo(group));
    }
    std::vector<std::string> reasons = FindClashes(texts_, renames);
    for (std::size_t i = 0; i < groups.size(); ++i) Stop(groups[i], std::move(reasons[i]));
  }

  // Calls visit(sites) with the sites that change in each text.
  void ForEachChangingText(absl::FunctionRef<void(std::span<const std::size_t>)> visit) {
    std::vector<std::size_t> changing;
    for (std::size_t site = 0; site < sites_.size(); ++site) {
      if (StateOf(site).Changes() && sites_[site].replacement != sites_[site].Written())
        changing.push_back(site);
      if (changing.empty() ||
          (site + 1 < sites_.size() && sites_[site + 1].text == sites_[site].text))
        continue;
      visit(changing);
      changing.clear();
    }
  }

  [[nodiscard]] spelling::Fix FixAt(std::size_t site) const {
    return {sites_[site].place.span, sites_[site].replacement};
  }

  void CheckTexts() {
    ForEachChangingText([&](std::span<const std::size_t> changing) {
      std::vector<std::size_t> apart;
      std::vector<spelling::Fix> fixes;
      for (const std::size_t site : changing) {
        if (!fixes.empty() && sites_[site].place.span.begin < fixes.back().span.end) {
          StopSite(site, "it overlaps another correction");
          continue;
        }
        apart.push_back(site);
        fixes.push_back(FixAt(site));
      }
      const EditableText& text = *sites_[changing.front()].text;
      for (const std::size_t fix :
           spelling::FixesThatChangeLexing(*text.document.text, *text.type, fixes))
        StopSite(apart[fix],
                 "the correction would end a string or a comment, or change the markup");
    });
  }

  void StopFollowers() {
    std::vector<std::size_t> staying;
    for (std::size_t group = 0; group < states_.size(); ++group) {
      if (!states_[group].Changes()) staying.push_back(group);
    }
    // NOLINTNEXTLINE(modernize-loop-convert): it grows on the way.
    for (std::size_t i = 0; i < staying.size(); ++i) {
      for (const auto& [site, leader] : ties_.groups[staying[i]].followers) {
        const std::size_t group = ties_.group_of_site[site];
        if (!states_[group].Changes() ||
            (!NeedsItsLeaders(sites_[site]) && !only_following_.contains(group)))
          continue;
        Stop(group, BlameOn(sites_[leader], own_reasons_[leader]));
        staying.push_back(group);
      }
    }
  }

  std::vector<PlannedFile> Files() {
    std::vector<PlannedFile> files;
    ForEachChangingText([&](std::span<const std::size_t> changing) {
      PlannedFile& file = files.emplace_back(PlannedFile{sites_[changing.front()].text});
      for (const std::size_t site : changing) {
        file.fixes.push_back(FixAt(site));
        file.is_tied = file.is_tied || IsInSeveralFiles(ties_.group_of_site[site]);
      }
    });
    return files;
  }

  std::pair<std::size_t, std::size_t> ExtentOf(std::size_t group) {
    std::size_t places = SitesOf(group).size();
    absl::flat_hash_set<const EditableText*> files;
    for (const std::size_t site : SitesOf(group)) files.insert(sites_[site].text);
    for (const TieGroup::Follower& follower : ties_.groups[group].followers) {
      if (!states_[group].Changes() || !StateOf(follower.site).Changes()) continue;
      ++places;
      files.insert(sites_[follower.site].text);
    }
    return {places, files.size()};
  }

  Outcome OutcomeOf(std::size_t number) {
    const Site& site = sites_[number];
    GroupState& state = StateOf(number);
    Outcome outcome{site.text, site.place.span, site.place.line, own_reasons_[number]};
    if (outcome.why_left.empty())
      outcome.why_left = state.is_wanted ? state.why_left : DoubtAt(site);
    if (!state.extent) state.extent = ExtentOf(ties_.group_of_site[number]);
    std::tie(outcome.places, outcome.files) = *state.extent;
    if (site.IsName()) {
      outcome.name = site.place.name;
      outcome.new_name = site.NewName();
    }
    return outcome;
  }

  TextStore& texts_;
  const EditRequest& request_;
  Survey survey_;
  std::vector<Site>& sites_;
  const Ties ties_;
  std::vector<GroupState> states_;
  std::vector<std::string> own_reasons_;             // By site.
  absl::flat_hash_set<std::size_t> only_following_;  // Groups that no wish has asked for.
};

}  // namespace

EditPlan PlanEdits(TextStore& texts, const EditRequest& request) {
  return Planner(texts, request).Plan();
}

std::optional<Wish> WishFor(const EditableText& text, const spelling::Report& report) {
  if (!report.IsClear()) return std::nullopt;
  return Wish{
      &text, report.span, report.suggestions.front(),
      report.kind == spelling::ReportKind::kForbidden ? Consent::kConfigured : Consent::kNone};
}

}  // namespace nearmiss::engine
