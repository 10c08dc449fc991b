#include <array>
#include <cstdint>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/inlined_vector.h"
#include "core/scan/finders/scanners.h"

namespace nearmiss {
namespace {

// Row i of a column belongs to run i - value, so that values rise by one within a run. A column is
// kept as the first row of each run; an empty run starts where the next one does.
class ChangLampeScanner final : public Scanner {
 public:
  explicit ChangLampeScanner(const NormalPattern& pattern)
      : m_(pattern.characters.size()), k_(pattern.max_edits), next_match_(m_ + 1, m_ + 1) {
    for (std::uint32_t i = 0; i < m_; ++i) {
      const char32_t character = pattern.characters[i];
      std::uint32_t& table = character < ascii_.size() ? ascii_[character] : others_[character];
      if (table == 0) {
        table = next_match_.size();
        next_match_.resize(table + m_ + 1, m_ + 1);
      }
      for (std::uint32_t row = i + 1; row > 0 && next_match_[table + row - 1] > m_; --row) {
        next_match_[table + row - 1] = i + 1;
      }
    }
  }

  void ForEachEnd(std::u32string_view text,
                  absl::FunctionRef<bool(std::size_t)> visit) const override {
    absl::InlinedVector<std::uint32_t, 64> starts(m_ + 2);
    for (std::size_t end = 0, last_run = 0;; ++end) {
      if (m_ - last_run <= k_ && !visit(end)) return;
      if (end == text.size()) return;
      last_run = Advance(starts.data(), last_run, NextMatches(text[end]));
      // The cut-off: where runs lie wholly over the bound, the one before them is left to go on.
      while (starts[last_run] > k_ + last_run) --last_run;
    }
  }

 private:
  // For each row, the first one below it that holds the character, else m + 1.
  [[nodiscard]] const std::uint32_t* NextMatches(char32_t character) const {
    if (character < ascii_.size()) return &next_match_[ascii_[character]];
    const auto found = others_.find(character);
    return &next_match_[found == others_.end() ? 0 : found->second];
  }

  // Moves one column right in O(1) time for each run, and returns the new last run.
  std::size_t Advance(std::uint32_t* starts, std::size_t last_run,
                      const std::uint32_t* next_match) const {
    starts[last_run + 1] = m_ + 1;
    for (std::uint32_t run = 0, start = 0; run <= last_run; ++run) {
      const std::uint32_t next = starts[run + 1];
      if (start < next && next_match[start] <= next) {
        starts[run + 1] = next_match[start];
      } else if (run < last_run && (start == next || starts[run + 2] > next)) {
        starts[run + 1] = next + 1;
      }
      if (starts[run + 1] > m_) return run;
      start = next;
    }
    return last_run + 1;
  }

  std::uint32_t m_;
  std::size_t k_;
  std::vector<std::uint32_t> next_match_;  // Starts with the table of an absent character.
  std::array<std::uint32_t, 128> ascii_{};
  absl::flat_hash_map<char32_t, std::uint32_t> others_;
};

}  // namespace

std::unique_ptr<const Scanner> MakeChangLampeScanner(const NormalPattern& pattern) {
  return std::make_unique<ChangLampeScanner>(pattern);
}

}  // namespace nearmiss
