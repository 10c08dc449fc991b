#include "server/settings/settings.h"

#include <algorithm>

#include "absl/strings/str_split.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"

namespace nearmiss::settings {
namespace {

template <typename Enum>
std::optional<Enum> ParseName(std::span<const std::string_view> names, std::string_view name) {
  const auto found = std::ranges::find(names, name);
  return found == names.end() ? std::nullopt : std::optional(Enum(found - names.begin()));
}

}  // namespace

std::optional<Level> ParseLevel(std::string_view name) {
  return ParseName<Level>(kLevelNames, name);
}

std::optional<Scope> ParseScope(std::string_view name) {
  return ParseName<Scope>(kScopeNames, name);
}

std::vector<std::string> SplitList(std::string_view list) {
  std::vector<std::string> items =
      absl::StrSplit(AbslView(list), absl::ByAnyChar(",\n"), absl::SkipWhitespace());
  for (std::string& item : items) absl::StripAsciiWhitespace(&item);
  return items;
}

std::optional<dictionaries::ListedWord> Settings::Find(std::string_view word) const {
  if (word_lists.empty()) return std::nullopt;
  const auto find = [&](std::string_view form,
                        std::string_view key) -> std::optional<dictionaries::ListedWord> {
    for (auto list = word_lists.rbegin(); list != word_lists.rend(); ++list) {
      if (const dictionaries::WordEntry* entry = (*list)->Find(form, key))
        return dictionaries::ListedWord{entry, list->get()};
    }
    return std::nullopt;
  };
  const std::string key = NormalKey(word);
  if (const auto listed = find(word, key); listed || !key.ends_with("'s")) return listed;
  std::string owner = NormalKey(word, Case::kRespect);
  owner.resize(owner.rfind('\''));
  const auto listed = find(owner, NormalKey(owner));
  return listed && !listed->entry->is_forbidden ? listed : std::nullopt;
}

}  // namespace nearmiss::settings
