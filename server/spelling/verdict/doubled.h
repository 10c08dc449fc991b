#pragma once
#include <cstddef>
#include <optional>

#include "server/spelling/verdict/judge.h"

namespace nearmiss {

// If the word repeats the one before it by mistake, where that one starts in the line.
std::optional<std::size_t> FindFirstOfDoubled(const Occurrence& occurrence);

// nearmiss:ignore-next-line
// For a word that FindFirstOfDoubled finds: "an edge from from to to.", "not not b", "if if (x)".
bool MayBeDoubledOnPurpose(const Occurrence& occurrence);

}  // namespace nearmiss
