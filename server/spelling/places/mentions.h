#pragma once
#include <string_view>

#include "core/text/span.h"

// Words that prose talks about, rather than uses. Each function reads only the bytes near the word.
namespace nearmiss::spelling {

// Whether what is around the word marks it as a name: `size()`, `--size`, `@param size`.
bool IsMentionOfName(std::string_view line, Span word);

bool IsQuotedAlone(std::string_view line, Span word);

// Whether the text seems to be about the misspelling: it has the correction close by, an arrow
// beside the word, or a word such as "typo". Correcting it would make nonsense.
bool IsAboutTheSpelling(std::string_view text, Span word, std::string_view correction,
                        bool is_in_document);

// Whether the word's paragraph is part of a licence notice, which is somebody else's wording.
bool IsInLicenceNotice(std::string_view text, Span word);

}  // namespace nearmiss::spelling
