#pragma once
#include <cstddef>
#include <string>
#include <string_view>

namespace nearmiss::syntax {

// No name is this long. A run of so many bytes of base64 is a picture or a font, and its thousands
// of chance words would swell the vocabulary.
inline constexpr std::size_t kShortestEncodedRun = 512;

// The text with spaces in place of such runs, and of roff's changes of font before a word. It is
// `text` itself if there are none, and else a view of `storage`.
std::string_view WithoutEncodedRuns(std::string_view text, std::string& storage);

}  // namespace nearmiss::syntax
