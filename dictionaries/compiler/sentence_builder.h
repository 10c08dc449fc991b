#pragma once
#include <string>

#include "dictionaries/lexicon/lexicon.h"

namespace nearmiss::dictionaries {

// Writes what SentenceModel::View reads, from the folder dictionaries/english. The lexicon says
// which words are near each other.
std::string BuildSentenceModel(const std::string& english, const Lexicon& lexicon);

}  // namespace nearmiss::dictionaries
