#include "core/align/unit_alignment.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/align/nearest_substring.h"
#include "core/distance/diagonals.h"
#include "core/distance/qgram.h"
#include "core/distance/tile_band.h"
#include "core/text/strings.h"

namespace nearmiss {
namespace {

// The diagonal method takes d^2 steps, and 4 * d^2 bytes for an alignment.
constexpr std::size_t kMaxDiagonalEdits = 100'000;
constexpr std::size_t kMaxAlignedDiagonalEdits = 15'000;
constexpr std::uint64_t kMaxInsideCells = std::uint64_t{1} << 41;

using Slopes = TileBand::Slopes;

// Among equally good edits it prefers to extend a gap, which keeps an inserted passage whole.
Edit LastEdit(bool characters_equal, const Slopes& slopes, EditKind following) {
  constexpr Edit kDeletion{EditKind::kDelete, 1, 0};
  constexpr Edit kInsertion{EditKind::kInsert, 0, 1};
  if (following == EditKind::kDelete && slopes.from_above) return kDeletion;
  if (following == EditKind::kInsert && slopes.from_left) return kInsertion;
  if (characters_equal) return {EditKind::kMatch, 1, 1};
  if (slopes.from_diagonal) return {EditKind::kSubstitute, 1, 1};
  if (slopes.from_above) return kDeletion;
  if (slopes.from_left) return kInsertion;
  return {EditKind::kSwap, 2, 2};
}

// Walks back from the last cell. slopes_at(i, j, value) describes a cell whose value is not 0.
template <typename SlopesAt>
Alignment TraceBack(std::u32string_view a, std::u32string_view b, std::size_t distance,
                    SlopesAt slopes_at) {
  Alignment alignment;
  std::uint32_t i = a.size();
  std::uint32_t j = b.size();
  for (Edit edit; i > 0 && j > 0 && distance > 0; i -= edit.a_size, j -= edit.b_size) {
    const bool is_plain_match = edit.kind == EditKind::kMatch && a[i - 1] == b[j - 1];
    edit = LastEdit(a[i - 1] == b[j - 1], is_plain_match ? Slopes{} : slopes_at(i, j, distance),
                    edit.kind);
    if (edit.kind != EditKind::kMatch) --distance;
    alignment.Append(edit);
  }
  alignment.Append(Edit{i == j   ? EditKind::kMatch
                        : i == 0 ? EditKind::kInsert
                                 : EditKind::kDelete,
                        i, j});
  std::reverse(alignment.edits.begin(), alignment.edits.end());
  return alignment;
}

std::optional<UnitResult> ByDiagonals(std::u32string_view a, std::u32string_view b,
                                      const UnitQuery& query, std::size_t bound) {
  if (a.size() + b.size() > bound && QgramLowerBound(a, b, query.edits) > bound) return {};
  if (!query.with_alignment) {
    const std::optional<std::size_t> distance = DiagonalDistance(a, b, query.edits, bound);
    return distance ? std::optional(UnitResult{*distance, {}}) : std::nullopt;
  }
  const DiagonalTable table(a, b, query.edits, bound);
  if (!table.distance()) return {};
  const auto slopes_at = [&](std::size_t i, std::size_t j, std::size_t value) {
    return Slopes{table.IsWithin(i - 1, j, value - 1), table.IsWithin(i, j - 1, value - 1),
                  query.edits != UnitEdits::kIndel && table.IsWithin(i - 1, j - 1, value - 1)};
  };
  return UnitResult{*table.distance(), TraceBack(a, b, *table.distance(), slopes_at)};
}

std::optional<UnitResult> ByBitVectors(std::u32string_view a, std::u32string_view b,
                                       const UnitQuery& query) {
  TileBand band(a, b, query.edits,
                query.with_alignment ? TileBand::Goal::kTraceback : TileBand::Goal::kDistance);
  if (!band.distance()) return {};
  if (!query.with_alignment) return UnitResult{*band.distance(), {}};
  const auto slopes_at = [&](std::size_t i, std::size_t j, std::size_t) {
    return band.SlopesAt(i, j);
  };
  return UnitResult{*band.distance(), TraceBack(a, b, *band.distance(), slopes_at)};
}

// Up to this distance the d^2 steps of the diagonals cost less than the narrowest band of tiles.
std::size_t BreakEven(std::u32string_view a, std::u32string_view b) {
  return static_cast<std::size_t>(std::sqrt(a.size() + b.size())) + 8;
}

UnitResult WithEmptyString(std::u32string_view a, std::u32string_view b, const UnitQuery& query) {
  UnitResult result{a.size() + b.size(), {}};
  if (query.with_alignment) {
    result.alignment = TraceBack(a, b, result.distance, [](auto...) { return Slopes{}; });
  }
  return result;
}

}  // namespace

absl::StatusOr<UnitResult> AlignUnit(std::u32string_view a, std::u32string_view b,
                                     const UnitQuery& query) {
  if (a.empty() || b.empty()) return WithEmptyString(a, b, query);
  if (query.method == UnitMethod::kDiagonals) {
    const std::size_t limit = query.with_alignment ? kMaxAlignedDiagonalEdits : kMaxDiagonalEdits;
    if (auto result = ByDiagonals(a, b, query, limit)) return *std::move(result);
    return absl::ResourceExhaustedError(
        Concat("the texts are more than ", limit,
               " edits apart, the limit of algorithm diagonal; algorithm bit-vector would serve"));
  }
  if (query.method == UnitMethod::kAuto) {
    if (auto result = ByDiagonals(a, b, query, BreakEven(a, b))) return *std::move(result);
  }
  if (auto result = ByBitVectors(a, b, query)) return *std::move(result);
  return absl::ResourceExhaustedError(
      Concat("the texts are too long and too different: the limit is ", TileBand::kMaxTiles,
             " tiles of 64 by 64 cells; metric qgram would serve"));
}

std::size_t CappedOsaDistance(std::u32string_view a, std::u32string_view b, std::size_t cap) {
  if (a.empty() || b.empty()) return std::min(a.size() + b.size(), cap);
  const auto near = DiagonalDistance(a, b, UnitEdits::kOsa, std::min(BreakEven(a, b), cap));
  if (near) return *near;
  return TileBand(a, b, UnitEdits::kOsa, TileBand::Goal::kDistance, cap).distance().value_or(cap);
}

absl::StatusOr<UnitResult> AlignUnitInside(std::u32string_view a, std::u32string_view b,
                                           const UnitQuery& query) {
  if (a.empty()) return WithEmptyString(a, a, query);
  if (std::uint64_t{a.size()} * b.size() > kMaxInsideCells) {
    return absl::ResourceExhaustedError(
        Concat("the texts are too long for mode semiglobal: the limit is ", kMaxInsideCells,
               " cells; mode global would serve"));
  }
  const auto [span, distance] = FindNearestSubstring(a, b, query.edits == UnitEdits::kOsa);
  if (!query.with_alignment) return UnitResult{distance, {}};
  absl::StatusOr<UnitResult> result = AlignUnit(a, b.substr(span.begin, span.size()), query);
  if (result.ok()) result->alignment->b = span;
  return result;
}

}  // namespace nearmiss
