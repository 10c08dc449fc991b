#pragma once
#include <string_view>

namespace nearmiss::dictionaries {

// Whether the key is one of the small words that mark running English: `the`, `of`, `should`.
bool IsEnglishFunctionWord(std::string_view key);

// Those of them that are never joined to another word on purpose.
bool IsNeverJoined(std::string_view key);

// The same as IsEnglishFunctionWord for the other common languages of the Latin script, leaving out
// the words that they share with English or with code.
bool IsFunctionWordOfOthers(std::string_view key);

}  // namespace nearmiss::dictionaries
