#pragma once
#include <cstdint>
#include <string_view>
#include <vector>

#include "dictionaries/language.h"
#include "dictionaries/lexicon/lexicon.h"

namespace nearmiss::dictionaries {

// The numbers of the lexicon's words that a key may be a slip for, from the suffix trees of the
// words and of their sounds. Those within one edit are among them: all, or for kQuick the
// commonest. Of those that are further or merely sound alike, only the most promising are.
std::vector<std::uint32_t> NearWords(const Lexicon& lexicon, std::string_view key, Effort effort);

}  // namespace nearmiss::dictionaries
