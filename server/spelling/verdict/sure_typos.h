#pragma once
#include <string_view>

#include "server/spelling/verdict/features.h"
#include "server/syntax/words/occurrence.h"

namespace nearmiss::spelling {

// Empty, or why the word is a typo whatever the forest says. These kinds are too rare among the
// examples for it to learn them in every kind of line. All features are set.
std::string_view WhySureTypo(const syntax::Occurrence& occurrence, const Features& features);

// Whether the corpus has the word as a slip that several projects made once or twice.
[[nodiscard]] bool IsTypoOfOtherProjects(const Features& features);

}  // namespace nearmiss::spelling
