#pragma once
#include <optional>
#include <string_view>

#include "server/spelling/fixes/fixes.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::spelling {

// Inserts a comment that exempts the line at `offset`: above it, or else at its end. Nothing if the
// type has no comments, or if one in either place would change what the text means or shows.
std::optional<Fix> IgnoreLineFix(std::string_view text, const syntax::FileType& type,
                                 std::size_t offset);

// Inserts a comment that accepts `word` in this text, as near its top as one can stand. Nothing if
// there is no such place.
std::optional<Fix> AcceptInFileFix(std::string_view text, const syntax::FileType& type,
                                   std::string_view word);

}  // namespace nearmiss::spelling
