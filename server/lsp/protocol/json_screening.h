#pragma once
#include <cstddef>
#include <string>

#include "absl/status/status.h"

namespace nearmiss::lsp {

inline constexpr std::size_t kMaxJsonDepth = 512;
inline constexpr std::size_t kMaxJsonValues = 4'000'000;

// Readies text for a strict parser. It refuses what would take many times its size in memory. And
// since editors send whatever their buffers hold, an invalid byte in a string becomes `?` and half
// a surrogate pair U+FFFD: each is as wide as what it replaces, in every position encoding.
absl::Status ScreenJson(std::string& text);

}  // namespace nearmiss::lsp
