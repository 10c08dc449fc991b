#pragma once
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "server/spelling/rulebook.h"

namespace nearmiss {

// A word whose counts have changed.
struct CountChange {
  std::string key;
  bool came_or_went = false;
};

// Remembers with each of the judge's answers which counts it read, so that a change of counts costs
// only the answers that depend on them. For one thread.
class TrackingMemo final : public JudgeMemo {
 public:
  // Both must outlive it.
  TrackingMemo(const Rulebook& rulebook, const Vocabulary& vocabulary)
      : rulebook_(rulebook), vocabulary_(vocabulary) {}

  Evidence Study(std::string_view word) override;
  Corrections Correct(std::string_view text, bool in_name) override;

  // Call once the vocabulary has changed. Returns the words about which a report may now differ.
  std::vector<std::string> Update(std::span<const CountChange> changes);

 private:
  class Recorder;

  struct NearQuery {
    std::u32string key;
    std::uint64_t letters = 0;  // One bit for each, by a hash.
    std::size_t max_edits = 0;
  };

  struct Answers {
    std::optional<Evidence> evidence;
    std::array<std::optional<Corrections>, 2> corrections;
    std::vector<std::size_t> counts_read;  // Hashes of keys.
    std::vector<NearQuery> near_queries;
  };

  const Rulebook& rulebook_;
  const Vocabulary& vocabulary_;
  absl::flat_hash_map<std::string, Answers> answers_;
};

}  // namespace nearmiss
