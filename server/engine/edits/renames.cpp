#include "server/engine/edits/renames.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "core/text/strings.h"
#include "core/text/words.h"
#include "server/engine/edits/obstacles.h"
#include "server/engine/edits/ties.h"
#include "server/spelling/places/links.h"
#include "server/syntax/names/identifiers.h"
#include "server/syntax/names/keywords.h"

namespace nearmiss::engine {
namespace {

using spelling::Role;
using syntax::Binding;

bool Defines(const Site& site) {
  return site.place.role == Role::kCode && site.place.binding >= Binding::kLocal;
}

// The least that the workspace must have for the name at this site to be its own.
Binding BindingNeededBy(const spelling::Place& place) {
  if (place.role == Role::kKey) return Binding::kDefinition;
  switch (place.binding) {
    case Binding::kMemberUse:
    case Binding::kImport:
      return Binding::kDefinition;
    case Binding::kArgumentName:
      return Binding::kParameter;
    default:
      return Binding::kLocal;
  }
}

// A person may correct a slip in one use of a name, or in a name that only documents have.
bool IsSlipInUse(const Rename& rename) {
  if (rename.size() == 1 && rename.front()->IsSeen()) return !Defines(*rename.front());
  return std::ranges::all_of(rename, [](const Site* site) {
    return site->place.role == Role::kMention && site->consent >= Consent::kChosen;
  });
}

// The names that renames would give up and take, each with the renames that it concerns.
class NameTable {
 public:
  explicit NameTable(std::span<const Rename> renames) : reasons_(renames.size()) {
    // A name may have several typos, of which any may be left.
    std::map<std::pair<const EditableText*, Span>, std::vector<std::pair<const Site*, std::size_t>>>
        by_name;
    for (std::size_t i = 0; i < renames.size(); ++i) {
      const bool is_slip = IsSlipInUse(renames[i]);
      for (const Site* site : renames[i]) {
        if (!site->IsName()) continue;
        AddOldName(*site, i);
        if (is_slip) continue;
        by_name[{site->text, site->place.name_span}].emplace_back(site, i);
        if (site->place.role != Role::kMention) AddNewName(site->place.name, site->NewName(), i);
      }
    }
    for (auto& [name, parts] : by_name) {
      if (parts.size() == 1) continue;
      std::ranges::sort(parts, std::greater(),
                        [](const auto& each) { return each.first->place.span; });
      std::string new_name = parts.front().first->place.name;
      for (const auto& [site, rename] : parts)
        new_name.replace(site->place.span.begin - name.second.begin, site->place.span.size(),
                         site->replacement);
      for (const auto& [site, rename] : parts) AddNewName(site->place.name, new_name, rename);
    }
  }

  [[nodiscard]] const spelling::WordSet& new_words() const { return new_words_; }
  [[nodiscard]] const spelling::WordSet& old_words() const { return old_words_; }

  [[nodiscard]] std::vector<std::string> NamesThatMayClash() const {
    std::vector<std::string> names;
    for (const auto& [name, entry] : new_names_) {
      if (IsAnyOpen(entry.renames)) names.push_back(name);
    }
    for (const auto& [name, renames] : run_together_) {
      if (IsAnyOpen(renames)) names.push_back(name);
    }
    return names;
  }

  // Whether the word is in a new name, or is an old one without its capitals and underscores.
  [[nodiscard]] bool MayClash(std::string_view text, const spelling::FoundWord& word) const {
    const auto may_clash = [&](std::string_view name) {
      const auto entry = new_names_.find(AbslView(name));
      return (entry != new_names_.end() && IsAnyOpen(entry->second.renames)) ||
             run_together_.contains(AbslView(name));
    };
    const Span name = syntax::IdentifierAround(text, word.span);
    // In a notebook, a line of code may follow the escape `\n`.
    const bool follows_escape = name.begin > 0 && text[name.begin - 1] == '\\';
    return may_clash(name.In(text)) || (follows_escape && may_clash(name.In(text).substr(1)));
  }

  void NoteClash(const Site& site) {
    const spelling::Place& place = site.place;
    if (const auto old = run_together_.find(place.name); old != run_together_.end())
      Block(old->second, BlameOn(site, ""));
    const auto taken = new_names_.find(place.name);
    if (taken != new_names_.end() && (place.role == Role::kCode || place.role == Role::kKey))
      Block(taken->second.renames, Concat(place.name, " exists in ", site.text->input.path));
  }

  void NoteOldName(const Site& site) {
    if (site.place.role == Role::kProse || site.place.role == Role::kMessage) return;
    for (const std::string& name : {site.place.name, site.place.joined_name}) {
      if (const auto old = old_names_.find(NameKey(name)); old != old_names_.end())
        Block(old->second, BlameOn(site, ""));
    }
  }

  void BlockAll(const std::string& reason) {
    for (const auto& [name, renames] : old_names_) Block(renames, reason);
  }

  // Of the renames that nothing has blocked yet.
  [[nodiscard]] std::size_t OpenCount() const { return std::ranges::count(reasons_, ""); }

  std::vector<std::string> TakeReasons() { return std::move(reasons_); }

 private:
  struct NewName {
    std::string old_name;
    std::vector<std::size_t> renames = {};
  };

  [[nodiscard]] bool IsAnyOpen(std::span<const std::size_t> renames) const {
    return std::ranges::any_of(renames,
                               [&](std::size_t rename) { return reasons_[rename].empty(); });
  }

  static void List(std::size_t rename, std::vector<std::size_t>& renames) {
    if (renames.empty() || renames.back() != rename) renames.push_back(rename);
  }

  void AddOldName(const Site& site, std::size_t rename) {
    const std::string key = NameKey(site.place.name);
    old_words_.Add(site.Written());
    List(rename, old_names_[key]);
    // The anchor of a heading `maxSize` is `#maxsize`.
    if (key.size() == site.place.span.size() || key != spelling::LettersOf(key)) return;
    new_words_.Add(key);
    List(rename, run_together_[key]);
  }

  void AddNewName(const std::string& old_name, const std::string& new_name, std::size_t rename) {
    const auto [entry, is_new] = new_names_.try_emplace(new_name, NewName{old_name});
    List(rename, entry->second.renames);
    if (entry->second.old_name != old_name)
      Block(entry->second.renames, Concat("another name would become ", new_name, " too"));
    if (!is_new) return;
    // The longest of its words is likely the rarest.
    Span longest;
    for (WordSplitter splitter(new_name); const std::optional<Word> word = splitter.Next();) {
      if (word->span.size() > longest.size()) longest = word->span;
    }
    new_words_.Add(longest.In(new_name));
  }

  void Block(std::span<const std::size_t> renames, const std::string& reason) {
    for (const std::size_t rename : renames) {
      if (reasons_[rename].empty()) reasons_[rename] = reason;
    }
  }

  std::vector<std::string> reasons_;
  absl::flat_hash_map<std::string, NewName> new_names_;
  absl::flat_hash_map<std::string, std::vector<std::size_t>> old_names_;  // By NameKey.
  absl::flat_hash_map<std::string, std::vector<std::size_t>> run_together_;
  spelling::WordSet new_words_;
  spelling::WordSet old_words_;
};

void ForEachSite(std::span<const TextPlaces> found, absl::FunctionRef<void(const Site&)> visit) {
  for (const auto& [text, places] : found) {
    for (const spelling::Place& place : places) visit({text, place});
  }
}

}  // namespace

std::string WhyNameIsNotFree(const Rename& rename) {
  if (IsSlipInUse(rename)) return "";
  const bool is_seen = std::ranges::any_of(rename, &Site::IsSeen);
  const bool is_used = std::ranges::any_of(rename, [](const Site* site) {
    return site->place.role == Role::kCode && site->place.binding != Binding::kMethod;
  });
  absl::flat_hash_map<std::string_view, Binding> bindings;
  absl::flat_hash_set<std::pair<const EditableText*, std::string_view>> defined_in_file;
  for (const Site* site : rename) {
    if (!Defines(*site)) continue;
    defined_in_file.emplace(site->text, site->place.name);
    Binding& best = bindings[site->place.name];
    const bool is_method = site->place.binding == Binding::kMethod;
    // A method that nothing here calls is for a library to call.
    if (is_method && !is_used && !is_seen)
      return Concat(site->place.name, " may override a method of another project");
    best = std::max(best, is_method ? Binding::kDefinition : site->place.binding);
  }
  for (const Site* site : rename) {
    const spelling::Place& place = site->place;
    if (place.role == Role::kCode && syntax::IsKeyword(site->NewName()))
      return Concat(site->NewName(), " is a keyword in some language");
    if (place.binding == Binding::kImport && bindings[place.name] < Binding::kDefinition)
      return site->text->input.path + " imports it, and nothing here defines it";
  }
  for (const Site* site : rename) {
    const spelling::Place& place = site->place;
    if (!site->IsName()) continue;
    const bool is_joined = place.role != Role::kCode && place.joined_name != place.name &&
                           place.joined_name != "--" + place.name;
    // A variable or a parameter is of no use to another file's code.
    const bool is_elsewhere = place.role == Role::kCode && place.binding == Binding::kUse &&
                              !defined_in_file.contains({site->text, place.name});
    if (is_joined ||
        bindings[place.name] < (is_elsewhere ? Binding::kDefinition : BindingNeededBy(place))) {
      return Concat("nothing here defines the ", is_joined ? place.joined_name : place.name, " of ",
                    site->text->input.path, ":", place.line,
                    ", so it may be another project's name");
    }
  }
  return "";
}

std::vector<std::string> FindClashes(TextStore& texts, std::span<const Rename> renames) {
  NameTable table(renames);
  if (table.old_words().keys().empty()) return table.TakeReasons();
  const auto may_clash = [&](std::string_view text, const spelling::FoundWord& word) {
    return table.MayClash(text, word);
  };
  // A common name is taken in thousands of files, and one of them is enough. So the search starts
  // again without it, which an index makes quick.
  constexpr int kMostRestarts = 3;
  for (int restarts = 0;; ++restarts) {
    const std::size_t open = table.OpenCount();
    bool must_restart = false;
    const auto note_clashes = [&](std::span<const TextPlaces> found) {
      ForEachSite(found, [&](const Site& site) { table.NoteClash(site); });
      must_restart = restarts < kMostRestarts && table.OpenCount() < open;
      return must_restart || table.OpenCount() == 0;
    };
    texts.Find({.words = table.new_words(),
                .needles = table.NamesThatMayClash(),
                .filter = may_clash,
                .is_enough = note_clashes});
    if (table.OpenCount() == 0) return table.TakeReasons();
    if (!must_restart) break;
  }

  const TextStore::Search beyond = texts.FindBeyond(table.old_words());
  const auto note_old_name = [&](const Site& site) { table.NoteOldName(site); };
  ForEachSite(beyond.found, note_old_name);
  ForEachSite(texts.FindInPaths(table.old_words(), /*is_beyond=*/true), note_old_name);
  if (!beyond.unread.empty()) table.BlockAll("it may also be in " + beyond.unread);
  return table.TakeReasons();
}

}  // namespace nearmiss::engine
