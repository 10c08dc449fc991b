#pragma once
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "dictionaries/language.h"
#include "dictionaries/lexicon/lexicon.h"

namespace nearmiss::dictionaries {

// The numbers of the lexicon's words that a key may be a slip for, from the suffix trees of the
// words and of their sounds. Those within one edit are among them: all, or for kQuick the
// commonest. Of those that are further or merely sound alike, only the most promising are.
std::vector<std::uint32_t> NearWords(const Lexicon& lexicon, std::string_view key, Effort effort);

// Visits the strings that the key would be if three of its letters were in another order
// (`secutiry`), or if two were repeated (`partion`), each with the most that this slip costs.
void ForEachLongSlip(std::string_view key,
                     absl::FunctionRef<void(const std::string&, float)> visit);

}  // namespace nearmiss::dictionaries
