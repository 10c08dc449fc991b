#pragma once
#include <string_view>

namespace nearmiss {

// Whether the key is one of the small words that mark running English: `the`, `of`, `should`.
bool IsFunctionWord(std::string_view key);

// Those of them that are never joined to another word on purpose.
bool StandsApart(std::string_view key);

// The same as IsFunctionWord for the other common languages of the Latin script, leaving out the
// words that they share with English or with code.
bool IsForeignFunctionWord(std::string_view key);

}  // namespace nearmiss
