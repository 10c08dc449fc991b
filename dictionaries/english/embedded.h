#pragma once
#include "dictionaries/lexicon/lexicon.h"

namespace nearmiss::dictionaries {

// The English lexicon that is part of the program. Nothing is read or built to use it.
const Lexicon& EnglishLexicon();

}  // namespace nearmiss::dictionaries
