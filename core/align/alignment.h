#pragma once
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/text/span.h"

namespace nearmiss {

// Which parts of two strings, A and B, are aligned.
enum class Mode {
  kGlobal,
  kSemiglobal,  // All of A, with the best substring of B.
  kLocal,       // The best substrings of both.
  kRepeat,      // kLocal for a string and itself, with B's part later than A's.
};

enum class EditKind : std::uint8_t {
  kMatch,
  kSubstitute,
  kDelete,
  kInsert,
  kSwap,     // Two characters change places. Damerau's may have a gap between them.
  kReplace,  // One substring for another.
};

// Turns the next `a_size` characters of A into the next `b_size` of B. A run of matches,
// substitutions, deletions or insertions is one edit.
struct Edit {
  EditKind kind = EditKind::kMatch;
  std::uint32_t a_size = 0;
  std::uint32_t b_size = 0;

  friend bool operator==(const Edit&, const Edit&) = default;
};

// An edit script that turns the characters `a` of A into the characters `b` of B.
struct Alignment {
  Span a;
  Span b;
  std::vector<Edit> edits;

  // Adds an edit at the end.
  void Append(const Edit& edit);
  // Adds an alignment that starts where this one ends.
  void Append(const Alignment& next);

  friend bool operator==(const Alignment&, const Alignment&) = default;
};

// Stands in an AlignedColumn for the side that has no character.
inline constexpr char32_t kGap = 0xFFFFFFFF;

struct AlignedColumn {
  char32_t a = kGap;
  char32_t b = kGap;
  EditKind kind = EditKind::kMatch;  // Of the edit that it is part of.
};

void ForEachColumn(const Alignment& alignment, std::u32string_view a, std::u32string_view b,
                   absl::FunctionRef<void(const AlignedColumn&)> visit);

// The two rows as UTF-8, with '-' for a gap.
struct AlignedRows {
  std::string a;
  std::string b;
};
AlignedRows RowsOf(const Alignment& alignment, std::u32string_view a, std::u32string_view b);

// The columns as an extended CIGAR string with A as the reference: = and X for equal and different
// characters, D for a character of A alone, I for one of B alone.
std::string CigarOf(const Alignment& alignment, std::u32string_view a, std::u32string_view b);

}  // namespace nearmiss
