#pragma once
#include <cstddef>
#include <memory>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "core/scan/finders/normal_pattern.h"

// The algorithms that read a text from left to right. m is the pattern's length, n the text's, k
// the bound and s the number of different characters.
namespace nearmiss {

class Scanner {
 public:
  virtual ~Scanner() = default;

  // Calls visit(end), by rising end, wherever a substring within the bound ends, until it returns
  // false.
  virtual void ForEachEnd(std::u32string_view text,
                          absl::FunctionRef<bool(std::size_t end)> visit) const = 0;
};

// The whole table, a column at a time. O(mn) time, O(m) space.
std::unique_ptr<const Scanner> MakeSellersScanner(const NormalPattern& pattern);

// Ukkonen's cut-off: each column only as far as its last cell within the bound. O(kn) expected
// time.
std::unique_ptr<const Scanner> MakeCutoffScanner(const NormalPattern& pattern);

// The last row that each number of edits reaches on each diagonal. O(kn) expected time, O(k) space.
std::unique_ptr<const Scanner> MakeDiagonalScanner(const NormalPattern& pattern);

// Each column as its runs of rising values, with the cut-off. For Levenshtein's distance only.
// O(kn / sqrt(s)) expected time, O(ms) space.
std::unique_ptr<const Scanner> MakeChangLampeScanner(const NormalPattern& pattern);

// k + 1 automata, one to a bit vector. O(kn * ceil(m / 64)) time.
std::unique_ptr<const Scanner> MakeShiftAndScanner(const NormalPattern& pattern);

// Knuth, Morris and Pratt's border table. For k = 0 only. O(m + n) time, O(m) space.
std::unique_ptr<const Scanner> MakeKmpScanner(const NormalPattern& pattern);

}  // namespace nearmiss
