#pragma once
#include "dictionaries/languages.h"
#include "server/spelling/verdict/features.h"
#include "server/spelling/verdict/judge.h"

namespace nearmiss {

// Sets the features of the word's line. It reads a fixed number of bytes to each side.
void MeasureLine(const Occurrence& occurrence, bool needs_punctuation, const Languages& languages,
                 Features& features);

}  // namespace nearmiss
