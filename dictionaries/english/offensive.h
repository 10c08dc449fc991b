#pragma once
#include <string_view>

namespace nearmiss::dictionaries {

// Whether the key, or a word of it, is an English obscenity or slur. Such words are spelt right,
// but are never offered as corrections.
bool IsOffensive(std::string_view key);

}  // namespace nearmiss::dictionaries
