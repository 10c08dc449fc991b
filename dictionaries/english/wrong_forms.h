#pragma once
#include <optional>
#include <string>
#include <string_view>

namespace nearmiss::dictionaries {

// If the key is an irregular word with a regular ending, or the plural of a noun that has none, the
// form that was meant: `caught` for `catched`, `rewritten` for `rewrited`.
std::optional<std::string> RightFormFor(std::string_view key);

}  // namespace nearmiss::dictionaries
