#pragma once
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

// The escapes of roff, whose names are letters that touch the words around them: \fBword\fR.
namespace nearmiss::syntax {

struct RoffEscape {
  enum class Kind : std::uint8_t {
    kComment,
    kFont,
    kInvisible,  // It may stand within a word: \&, \%, \s-1.
    kLetter,     // \('e, \[u00E9].
    kApostrophe,
    kQuote,
    kHyphen,
    kOther,
  };

  Kind kind = Kind::kOther;
  std::size_t end = 0;
  std::string_view name = {};  // Of a font, a character or a string.
};

// Reads the escape whose backslash is at `at` in a line.
RoffEscape ReadRoffEscape(std::string_view line, std::size_t at);

// The text with each escape overwritten by as many signs that plain text would have there:
// `\fIword\fR` becomes `***word***`. Comments stay.
std::string WithPlainEscapes(std::string_view text);

}  // namespace nearmiss::syntax
