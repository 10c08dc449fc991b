#pragma once
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

#include "server/syntax/names/name_uses.h"

namespace nearmiss::workspace {

// Counts the uses in the files' lists of a segment. The lists are stored in the order of the files,
// and are grouped by name when the first count is asked for. Threads may share it.
class NameCounts {
 public:
  // The uses must outlive it.
  explicit NameCounts(std::span<const syntax::NameUse> uses) : uses_(uses) {}

  [[nodiscard]] std::span<const syntax::NameUse> uses() const { return uses_; }
  [[nodiscard]] std::size_t Count(syntax::NameUse use) const;

 private:
  [[nodiscard]] std::size_t GroupOf(syntax::NameUse use) const { return use >> shift_; }
  void Group() const;

  std::span<const syntax::NameUse> uses_;
  mutable std::once_flag is_grouped_;
  mutable int shift_ = 0;
  mutable std::vector<std::uint32_t> group_ends_;
  // The low half of each use. With the number of its group, that tells names apart well enough.
  mutable std::vector<std::uint32_t> grouped_;
};

}  // namespace nearmiss::workspace
