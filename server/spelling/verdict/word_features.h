#pragma once
#include <optional>
#include <string_view>

#include "dictionaries/ranking.h"
#include "server/spelling/verdict/features.h"
#include "server/spelling/verdict/ranked_corrections.h"

namespace nearmiss::spelling {

// Parts as common as this make a compound that needs no entry in a dictionary.
inline constexpr float kPlainCompound = 6;

// Sets the features that do not depend on the line, for a word in normal form that no dictionary
// knows. Returns its best explanation as a slip. If it has none, or is plainly a term, only its
// shape is measured.
std::optional<dictionaries::Suggestion> MeasureWord(std::string_view word,
                                                    const WordSources& sources, Features& features);

}  // namespace nearmiss::spelling
