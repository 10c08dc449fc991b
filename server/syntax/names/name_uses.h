#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "core/text/span.h"

// How code uses its names of several words, such as `retry_count` and `readFile`. Every line of a
// workspace is read for these, so a line is judged by its shape alone, with no lexer.
namespace nearmiss::syntax {

enum class NameRole : std::uint8_t { kUsed = 1, kDeclared = 2, kImported = 3 };

// The hash of a name, with a NameRole in its two lowest bits.
using NameUse = std::uint64_t;

// Whether the uses of this identifier are counted. It must have a small letter, and a capital or
// an underscore after its first letter.
bool IsCountedName(std::string_view identifier);

NameUse UseOfName(std::string_view name, NameRole role);
constexpr std::uint64_t HashOfUse(NameUse use) { return use >> 2; }

// Reads the names of one line.
class LineOfNames {
 public:
  explicit LineOfNames(std::string_view line);

  // False for a comment, and for a line that is too long to be a person's.
  [[nodiscard]] bool may_have_uses() const { return may_have_uses_; }
  [[nodiscard]] bool is_import() const { return is_import_; }

  // For the name that holds this offset. Nothing if it is only mentioned, is not counted, or is the
  // one that the last call has read. Offsets must not decrease.
  std::optional<NameUse> UseAt(std::size_t offset);

 private:
  [[nodiscard]] bool IsMention(Span name) const;
  [[nodiscard]] NameRole RoleOf(Span name) const;

  std::string_view line_;  // Without its indent.
  std::size_t indent_;
  std::size_t read_ = 0;
  bool may_have_uses_ = false;
  bool is_import_ = false;
};

// Visits the uses in whole lines. WordCounter finds the same, more quickly.
void ForEachNameUse(std::string_view lines, absl::FunctionRef<void(NameUse)> visit);

}  // namespace nearmiss::syntax
