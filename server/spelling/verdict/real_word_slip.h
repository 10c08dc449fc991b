#pragma once
#include <optional>
#include <string>
#include <string_view>

#include "dictionaries/language.h"
#include "server/workspace/counts/vocabulary.h"

namespace nearmiss::spelling {

// Whether the key is a word of the language, but so seldom used that it may be a slip for another.
bool IsSeldomUsed(std::string_view key, const dictionaries::Language& language);

struct RealWordSlip {
  std::string meant;
  float log_odds = 0;  // Of that slip, against the word being meant as it stands.
};

// For a seldom-used key, its likeliest explanation as a slip for a word of which the vocabulary is
// full: `manger` among a thousand `manager`.
std::optional<RealWordSlip> FindRealWordSlip(std::string_view key,
                                             const dictionaries::Language& language,
                                             const workspace::Vocabulary& vocabulary);

}  // namespace nearmiss::spelling
