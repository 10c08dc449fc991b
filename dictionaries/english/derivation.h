#pragma once
#include <string_view>

#include "absl/functional/function_ref.h"

namespace nearmiss::dictionaries {

using IsWord = absl::FunctionRef<bool(std::string_view key)>;

// Whether the key is a word with a prefix, a suffix or both, joined by the rules of English
// spelling: `unmappable` is, `enableing` is not. Nor is a form that the dictionary spells another
// way, such as `occured` or `translater`.
bool IsDerivation(std::string_view key, IsWord is_word);

// Whether two keys differ only in a prefix or in an inflection: `rerender` and `render`,
// `updaters` and `updates`.
bool DifferInAffix(std::string_view a, std::string_view b);

}  // namespace nearmiss::dictionaries
