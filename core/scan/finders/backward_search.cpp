#include "core/scan/finders/backward_search.h"

#include <algorithm>
#include <vector>

#include "core/scan/finders/column_rule.h"

namespace nearmiss {
namespace {

// The table of the reversed pattern and a text that grows and shrinks at its left end.
class BackwardTable {
 public:
  explicit BackwardTable(const NormalPattern& reversed)
      : rule_(reversed), k_(reversed.max_edits), columns_(rule_.last_row() + k_ + 2) {
    // Row 0 is out of reach after the first column: a match need not end with an insertion.
    const std::size_t height = rule_.last_row() + 1;
    cells_.resize(columns_.size() * height, rule_.too_far());
    for (std::size_t i = 0; i < columns_.size(); ++i) columns_[i].cells = &cells_[i * height];
    for (std::size_t i = 0; i < height; ++i) cells_[i] = rule_.FirstColumnAt(i);
  }

  // Makes `character` the text's last one of `length`. False if no cell is then within the bound.
  bool Read(std::size_t length, char32_t character) {
    const std::size_t first = length > k_ ? length - k_ : 1;
    const std::size_t last = std::min(length + k_, rule_.last_row());
    ColumnRule::Column& column = columns_[length];
    column.character = character;
    rule_.Fill(length > 1 ? columns_[length - 2].cells : nullptr, columns_[length - 1], column,
               first, last);
    return std::any_of(column.cells + first, column.cells + last + 1,
                       [&](ColumnRule::Cell cell) { return cell <= k_; });
  }

  [[nodiscard]] bool Matches(std::size_t length) const {
    return columns_[length].cells[rule_.last_row()] <= k_;
  }

 private:
  ColumnRule rule_;
  std::size_t k_;
  std::vector<ColumnRule::Column> columns_;
  std::vector<ColumnRule::Cell> cells_;
};

}  // namespace

void SearchBackward(const FmIndex& index, const NormalPattern& pattern,
                    absl::FunctionRef<void(FmIndex::Range)> visit) {
  NormalPattern reversed = pattern;
  std::reverse(reversed.characters.begin(), reversed.characters.end());
  BackwardTable table(reversed);
  struct Substring {
    FmIndex::Range range;
    std::size_t length = 0;
    char32_t first_character = 0;
  };
  for (std::vector<Substring> pending{{index.All()}}; !pending.empty();) {
    const Substring text = pending.back();
    pending.pop_back();
    if (text.length > 0 && !table.Read(text.length, text.first_character)) continue;
    if (table.Matches(text.length)) {
      visit(text.range);
      continue;
    }
    index.ForEachExtension(text.range, [&](char32_t character, FmIndex::Range range) {
      if (character != U'\n') pending.push_back({range, text.length + 1, character});
    });
  }
}

}  // namespace nearmiss
