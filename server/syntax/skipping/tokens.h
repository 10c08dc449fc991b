#pragma once
#include <cstddef>
#include <string_view>

// What a token is, from its shape. A token has no white space, quotes or brackets.
namespace nearmiss::syntax::skipping {

// An e-mail address, a host, a path or a file name.
bool IsAddress(std::string_view token);

// Whether the text starts with 8-4-4-4-12 hexadecimal digits.
inline constexpr std::size_t kUuidSize = 36;
bool StartsWithUuid(std::string_view text);

// Whether a run of letters and digits is a hexadecimal number or hash. `faccade` is not.
bool IsHexNumber(std::string_view run);

// Whether the run holds a stretch of the alphabet, as a table of digits or letters does.
bool IsAlphabet(std::string_view run);

// Whether the text looks like base64, a key or the like, rather than words joined into a name.
// `is_padded` says that it is followed by the `=` signs that base64 of its length would have.
bool IsRandom(std::string_view text, bool is_padded = false);

}  // namespace nearmiss::syntax::skipping
