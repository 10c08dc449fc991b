#pragma once
#include "server/spelling/verdict/judge.h"
#include "server/syntax/words/occurrence.h"

namespace nearmiss::spelling {

// Puts first the correction that suits the word's sentence best, given how easy each slip is:
// `ways` for `wasy` after "two". The sentence can make the first clear or leave it in doubt, but
// one that wins only by its sentence is never clear.
void ChooseBySentence(const syntax::Occurrence& occurrence, Corrections& corrections);

}  // namespace nearmiss::spelling
