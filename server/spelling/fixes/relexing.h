#pragma once
#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "server/spelling/fixes/fixes.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::spelling {

// The numbers of the fixes on whose line the lexer would afterwards find other pieces, or end in
// another state: an apostrophe that ends a string, say. Takes linear time.
std::vector<std::size_t> FixesThatChangeLexing(std::string_view text, const syntax::FileType& type,
                                               std::span<const Fix> fixes);

}  // namespace nearmiss::spelling
