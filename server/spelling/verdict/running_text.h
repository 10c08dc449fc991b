#pragma once
#include "server/syntax/words/occurrence.h"

namespace nearmiss::spelling {

// Whether the word is written for people to read: in a comment, in prose, or in a string that reads
// as a sentence, such as "Pick a color". Names are not, and nor are values: "1px solid gray".
bool IsInRunningText(const syntax::Occurrence& occurrence);

}  // namespace nearmiss::spelling
