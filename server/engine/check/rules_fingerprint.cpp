#include "server/engine/check/rules_fingerprint.h"

#include <string_view>

#include "core/index/string_lookup.h"
#include "dictionaries/languages.h"
#include "server/base/files/file_io.h"

namespace nearmiss::engine {
namespace {

class Hasher {
 public:
  Hasher& Add(std::uint64_t number) {
    hash_ = (hash_ ^ number ^ hash_ >> 31) * 0x9E3779B97F4A7C15 + 1;
    return *this;
  }
  Hasher& Add(std::string_view text) { return Add(StableHash(text)); }

  [[nodiscard]] std::uint64_t hash() const { return hash_ | 1; }

 private:
  std::uint64_t hash_ = 0;
};

}  // namespace

std::uint64_t RulesFingerprints::Of(const settings::Settings& settings) {
  if (const auto found = known_.find(&settings); found != known_.end()) return found->second;
  // Named one by one, so that a new member does not compile until it is added here. Reports on
  // file names are not stored.
  const auto& [languages, level, scope, min_word_length, checks_file_names, word_lists,
               ignore_patterns, include_patterns, accepted_word_patterns,
               accepted_identifier_patterns] = settings;
  Hasher hasher;
  hasher.Add(static_cast<std::uint64_t>(level))
      .Add(static_cast<std::uint64_t>(scope))
      .Add(min_word_length);
  hasher.Add(languages.size()).Add(word_lists.size());
  for (const std::string& language : languages) hasher.Add(OfLanguage(language));
  for (const auto& list : word_lists) hasher.Add(OfList(*list));
  for (const std::vector<base::Regex>* patterns :
       {&ignore_patterns, &include_patterns, &accepted_word_patterns,
        &accepted_identifier_patterns}) {
    hasher.Add(patterns->size());
    for (const base::Regex& pattern : *patterns) hasher.Add(pattern.pattern()).Add(pattern.flags());
  }
  return known_[&settings] = hasher.hash();
}

std::uint64_t RulesFingerprints::OfList(const dictionaries::WordList& list) {
  if (const auto found = known_.find(&list); found != known_.end()) return found->second;
  Hasher hasher;
  for (const auto& [word, is_forbidden, corrections, case_rule, line] : list.entries()) {
    hasher.Add(word)
        .Add(is_forbidden ? 1 : 0)
        .Add(static_cast<std::uint64_t>(case_rule))
        .Add(corrections.size());
    for (const std::string& correction : corrections) hasher.Add(correction);
  }
  return known_[&list] = hasher.hash();
}

std::uint64_t RulesFingerprints::OfLanguage(const std::string& name) {
  if (const auto found = languages_.find(name); found != languages_.end()) return found->second;
  Hasher hasher;
  hasher.Add(name);
  for (const std::string& path : dictionaries::Languages::FilesOf(name)) {
    const base::FileStamp stamp = base::StampOf(path).value_or(base::FileStamp{});
    hasher.Add(path).Add(stamp.size).Add(stamp.inode).Add(stamp.modified_ns).Add(stamp.changed_ns);
  }
  return languages_[name] = hasher.hash();
}

}  // namespace nearmiss::engine
