#include <utility>

#include "absl/container/inlined_vector.h"
#include "core/distance/diagonals.h"
#include "core/scan/finders/scanners.h"

namespace nearmiss {
namespace {

UnitEdits UnitEditsOf(const NormalPattern& pattern) {
  if (!pattern.has_substitutions()) return UnitEdits::kIndel;
  return pattern.has_swaps() ? UnitEdits::kOsa : UnitEdits::kLevenshtein;
}

class DiagonalScanner final : public Scanner {
 public:
  explicit DiagonalScanner(NormalPattern pattern) : pattern_(std::move(pattern)) {}

  // Step c finds the row that e edits reach on diagonal c - e, for each e. That needs only the
  // rows of e - 1 edits from this step and the two before it.
  void ForEachEnd(std::u32string_view text,
                  absl::FunctionRef<bool(std::size_t)> visit) const override {
    const std::u32string_view pattern = pattern_.characters;
    const UnitEdits edits = UnitEditsOf(pattern_);
    const auto k = static_cast<std::ptrdiff_t>(pattern_.max_edits);
    absl::InlinedVector<DiagonalRows, 16> recent(k);
    for (std::ptrdiff_t c = 0; c - k + std::ssize(pattern) <= std::ssize(text); ++c) {
      std::ptrdiff_t row = SlideDown(pattern, text, c, 0);
      for (std::ptrdiff_t e = 1; e <= k; ++e) {
        DiagonalRows& before = recent[e - 1];
        before = {before.same, before.higher, row};
        row = ReachWithEdit(pattern, text, edits, c - e,
                            pattern_.has_gaps() ? before : DiagonalRows{.same = before.same});
      }
      if (row == std::ssize(pattern) && !visit(c - k + row)) return;
    }
  }

 private:
  NormalPattern pattern_;
};

}  // namespace

std::unique_ptr<const Scanner> MakeDiagonalScanner(const NormalPattern& pattern) {
  return std::make_unique<DiagonalScanner>(pattern);
}

}  // namespace nearmiss
