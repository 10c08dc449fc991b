#pragma once
#include <optional>
#include <string_view>

#include "dictionaries/ranking.h"
#include "server/spelling/verdict/features.h"
#include "server/spelling/verdict/ranked_corrections.h"

// The features that do not depend on the line, for a word in normal form that no dictionary knows.
namespace nearmiss::spelling {

// Parts as common as this make a compound that needs no entry in a dictionary.
inline constexpr float kPlainCompound = 6;

// Sets those before kFirstSlipFeature.
void MeasureShape(std::string_view word, const WordSources& sources, Features& features);

// Sets the rest, and returns the word's best explanation as a slip, if it has one.
std::optional<dictionaries::Suggestion> MeasureSlip(std::string_view word,
                                                    const WordSources& sources, Features& features);

}  // namespace nearmiss::spelling
