#pragma once
#include <span>
#include <string_view>
#include "server/spelling/report.h"
#include "server/spelling/verdict/judge.h"
#include "server/syntax/words/occurrence.h"

namespace nearmiss::spelling {

// What, if anything, keeps the first correction of a likely typo from being applied unseen.
Doubt DoubtAbout(const syntax::Occurrence& occurrence, const Evidence& evidence,
                 const Verdict& verdict, const Corrections& corrections);

// How clearly the first of the ranked candidates is what was meant by `key`.
Clarity ClarityOf(std::string_view key, std::span<const dictionaries::Suggestion> ranked);

}  // namespace nearmiss::spelling
