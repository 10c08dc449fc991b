#pragma once
#include <optional>

#include "server/spelling/sentences/mistake.h"
#include "server/spelling/sentences/neighbours.h"

// One function for each kind of mistake in a sentence. Each sets the features that are its own, and
// gives its span as one of the neighbours' text.
namespace nearmiss::spelling {

// `a error`, `an user`.
std::optional<SentenceMistake> FindWrongArticle(const Neighbours& sentence);

// `the the`, at the second.
std::optional<SentenceMistake> FindDoubledWord(const Neighbours& sentence);

// `form` for `from`, `it's` for `its`, `fo` for `of`.
std::optional<SentenceMistake> FindWrongWord(const Neighbours& sentence);

}  // namespace nearmiss::spelling
