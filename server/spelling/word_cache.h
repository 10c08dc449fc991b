#pragma once
#include <cstddef>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/text/byte_bits.h"
#include "server/spelling/lexing/lexer.h"

namespace nearmiss {

// Whether a word may be reported anywhere.
using WordTest = absl::FunctionRef<bool(std::string_view word)>;

// Remembers the answers of one WordTest for the short words seen last. For one thread. Its
// functions read on past their text, but not past `readable_end`.
class WordCache {
 public:
  WordCache();

  bool Matters(std::string_view word, const char* readable_end, WordTest test);

  // True only if the piece has no word that matters and no word twice in a row, whatever is skipped
  // in it. That is so for most pieces, and it is found out with few branches.
  [[nodiscard]] bool IsPlainlyClean(std::string_view line, const Piece& piece,
                                    const char* readable_end) const;

 private:
  // A word of up to 15 bytes, padded with zeros. The last byte says whether it matters.
  using Slot = PaddedBytes;

  static std::size_t PlaceOf(const Slot& key);

  std::vector<Slot> slots_;  // Each word has one place, and replaces what was there.
};

}  // namespace nearmiss
