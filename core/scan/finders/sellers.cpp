#include <algorithm>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "core/scan/finders/column_rule.h"
#include "core/scan/finders/scanners.h"

namespace nearmiss {
namespace {

class SellersScanner final : public Scanner {
 public:
  SellersScanner(const NormalPattern& pattern, bool cuts_off)
      : rule_(pattern), cuts_off_(cuts_off) {}

  void ForEachEnd(std::u32string_view text,
                  absl::FunctionRef<bool(std::size_t)> visit) const override {
    // Row 0 stays 0, since a match may start anywhere.
    const std::size_t m = rule_.last_row();
    absl::InlinedVector<ColumnRule::Cell, 192> cells(3 * (m + 1));
    ColumnRule::Column older{cells.data()};
    ColumnRule::Column previous{older.cells + m + 1};
    ColumnRule::Column column{previous.cells + m + 1};
    for (std::size_t i = 0; i <= m; ++i) column.cells[i] = rule_.FirstColumnAt(i);

    for (std::size_t end = 0, last = m;; ++end) {
      if (last == m && column.cells[m] < rule_.too_far() && !visit(end)) return;
      if (end == text.size()) return;
      if (cuts_off_) {
        // Values never fall along a diagonal, so the last good row moves down by one at most.
        if (last < m) column.cells[last + 1] = rule_.too_far();
        while (column.cells[last] == rule_.too_far()) --last;
        last = std::min(last + 1, m);
      }
      older = std::exchange(previous, std::exchange(column, {older.cells, text[end]}));
      rule_.Fill(end > 0 ? older.cells : nullptr, previous, column, 1, last);
    }
  }

 private:
  ColumnRule rule_;
  bool cuts_off_;
};

}  // namespace

std::unique_ptr<const Scanner> MakeSellersScanner(const NormalPattern& pattern) {
  return std::make_unique<SellersScanner>(pattern, /*cuts_off=*/false);
}

std::unique_ptr<const Scanner> MakeCutoffScanner(const NormalPattern& pattern) {
  return std::make_unique<SellersScanner>(pattern, /*cuts_off=*/true);
}

}  // namespace nearmiss
