#pragma once
#include <string>
#include <string_view>

namespace nearmiss::base {

// The encoding, as iconv knows it, of text that is neither valid UTF-8 nor wide. It is "UTF-8" if
// the text is that with some damage, and "WINDOWS-1252" unless there is evidence for another.
std::string GuessLegacyEncoding(std::string_view bytes);

}  // namespace nearmiss::base
