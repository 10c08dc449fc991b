#pragma once
#include <cstdint>

#include "absl/container/flat_hash_map.h"
#include "server/settings/settings.h"

namespace nearmiss::engine {

// Hashes of all in a file's settings that bears on its reports, the installed dictionaries
// included. They are the same from one run to the next, and never 0. For one thread.
class RulesFingerprints {
 public:
  // The settings must outlive this object.
  std::uint64_t Of(const settings::Settings& settings);

 private:
  std::uint64_t OfList(const dictionaries::WordList& list);
  std::uint64_t OfLanguage(const std::string& name);

  absl::flat_hash_map<const void*, std::uint64_t> known_;  // By the settings or the list.
  absl::flat_hash_map<std::string, std::uint64_t> languages_;
};

}  // namespace nearmiss::engine
