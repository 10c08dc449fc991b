#pragma once
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/span.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::syntax {

// The parts of a text that it marks as being in none of the languages, and not in English:
// `Name[de]=…`, `<p xml:lang="de">…</p>`, a `de:` beside an `en:`. In order. Takes linear time.
std::vector<Span> PassagesInOtherLanguages(std::string_view text, const FileType& type,
                                           std::span<const std::string> languages);

}  // namespace nearmiss::syntax
