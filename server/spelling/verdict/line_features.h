#pragma once
#include <string_view>

#include "dictionaries/languages.h"
#include "server/spelling/verdict/features.h"
#include "server/syntax/words/occurrence.h"
#include "server/workspace/counts/vocabulary.h"

namespace nearmiss::spelling {

// Sets the features from kFirstLineFeature on. `meant` is the key of the word's best explanation.
void MeasureLine(const syntax::Occurrence& occurrence, std::string_view meant,
                 const dictionaries::Languages& languages, const workspace::Vocabulary& vocabulary,
                 Features& features);

}  // namespace nearmiss::spelling
