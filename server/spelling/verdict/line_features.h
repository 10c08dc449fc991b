#pragma once
#include "dictionaries/languages.h"
#include "server/spelling/verdict/features.h"
#include "server/spelling/verdict/judge.h"

namespace nearmiss::spelling {

// Sets the features of the word's line. It reads a fixed number of bytes to each side.
void MeasureLine(const syntax::Occurrence& occurrence, bool needs_punctuation,
                 const dictionaries::Languages& languages, Features& features);

}  // namespace nearmiss::spelling
