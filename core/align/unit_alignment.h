#pragma once
#include <cstddef>
#include <optional>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/align/alignment.h"
#include "core/distance/unit_edits.h"

// Distances and alignments in which every edit costs 1, for strings of under 2^30 characters.
namespace nearmiss {

enum class UnitMethod {
  kAuto,  // Diagonals for very similar strings, else bit vectors.
  kDiagonals,
  kBitVectors,
};

struct UnitQuery {
  UnitEdits edits = UnitEdits::kOsa;
  UnitMethod method = UnitMethod::kAuto;
  bool with_alignment = true;
};

struct UnitResult {
  std::size_t distance = 0;
  std::optional<Alignment> alignment;
};

// Aligns all of `a` with all of `b`. ResourceExhausted if that is too much for the method.
absl::StatusOr<UnitResult> AlignUnit(std::u32string_view a, std::u32string_view b,
                                     const UnitQuery& query = {});

// The OSA distance, or `cap` if that is less. The time is that of a distance of `cap`, at most.
std::size_t CappedOsaDistance(std::u32string_view a, std::u32string_view b, std::size_t cap);

// Aligns all of `a` with the first substring of `b` that is nearest to it. Not for kIndel.
// O(|b| * ceil(|a| / 64)) time.
absl::StatusOr<UnitResult> AlignUnitInside(std::u32string_view a, std::u32string_view b,
                                           const UnitQuery& query = {});

}  // namespace nearmiss
