#pragma once

namespace nearmiss {

// The distances in which every edit costs 1, for which faster methods than the table exist.
enum class UnitEdits {
  kOsa,  // Levenshtein's edits, and swaps of neighbours.
  kLevenshtein,
  kIndel,  // Insertions and deletions only.
};

}  // namespace nearmiss
