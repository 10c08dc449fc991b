#pragma once
#include "dictionaries/lexicon/lexicon.h"
#include "dictionaries/sentences/sentence_model.h"

namespace nearmiss::dictionaries {

// The English lexicon that is part of the program. Nothing is read or built to use it.
const Lexicon& EnglishLexicon();
const SentenceModel& EnglishSentences();

}  // namespace nearmiss::dictionaries
