#include "core/align/alignment.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace {

// The shorter side is padded at its end, or for a swap between the two swapped characters.
char32_t CharacterInColumn(std::u32string_view side, std::size_t column, std::size_t columns,
                           EditKind kind) {
  if (kind != EditKind::kSwap) return column < side.size() ? side[column] : kGap;
  if (column + 1 == columns) return side.back();
  return column + 1 < side.size() ? side[column] : kGap;
}

char CigarLetter(const AlignedColumn& column) {
  if (column.a == kGap) return 'I';
  if (column.b == kGap) return 'D';
  return column.a == column.b ? '=' : 'X';
}

}  // namespace

void Alignment::Append(const Edit& edit) {
  if (edit.a_size + edit.b_size == 0) return;
  a.end += edit.a_size;
  b.end += edit.b_size;
  const bool forms_runs = edit.kind != EditKind::kSwap && edit.kind != EditKind::kReplace;
  if (forms_runs && !edits.empty() && edits.back().kind == edit.kind) {
    edits.back().a_size += edit.a_size;
    edits.back().b_size += edit.b_size;
  } else {
    edits.push_back(edit);
  }
}

void Alignment::Append(const Alignment& next) {
  for (const Edit& edit : next.edits) Append(edit);
}

void ForEachColumn(const Alignment& alignment, std::u32string_view a, std::u32string_view b,
                   absl::FunctionRef<void(const AlignedColumn&)> visit) {
  a.remove_prefix(alignment.a.begin);
  b.remove_prefix(alignment.b.begin);
  for (const auto& [kind, a_size, b_size] : alignment.edits) {
    const std::size_t columns = std::max(a_size, b_size);
    for (std::size_t column = 0; column < columns; ++column) {
      visit({CharacterInColumn(a.substr(0, a_size), column, columns, kind),
             CharacterInColumn(b.substr(0, b_size), column, columns, kind), kind});
    }
    a.remove_prefix(a_size);
    b.remove_prefix(b_size);
  }
}

AlignedRows RowsOf(const Alignment& alignment, std::u32string_view a, std::u32string_view b) {
  AlignedRows rows;
  ForEachColumn(alignment, a, b, [&](const AlignedColumn& column) {
    AppendUtf8(column.a == kGap ? U'-' : column.a, rows.a);
    AppendUtf8(column.b == kGap ? U'-' : column.b, rows.b);
  });
  return rows;
}

std::string CigarOf(const Alignment& alignment, std::u32string_view a, std::u32string_view b) {
  std::string cigar;
  char letter = 0;
  std::size_t count = 0;
  const auto start_run = [&](char next) {
    if (count > 0) cigar += absl::StrCat(count) + letter;
    letter = next;
    count = 0;
  };
  ForEachColumn(alignment, a, b, [&](const AlignedColumn& column) {
    if (CigarLetter(column) != letter) start_run(CigarLetter(column));
    ++count;
  });
  start_run(0);
  return cigar;
}

}  // namespace nearmiss
