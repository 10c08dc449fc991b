#pragma once
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace nearmiss::client {

using Json = nlohmann::json;

// Throws CommandError for text that is not JSON or nests too deeply.
Json ParseJson(std::string_view text);

// On one line unless `indent` >= 0. Invalid UTF-8 becomes U+FFFD.
std::string Dump(const Json& value, int indent = -1);

// The part of `value` at a JSON pointer such as "/range/start", or null if there is none.
const Json& At(const Json& value, const std::string& pointer);

// Whether `value` has everything that `pattern` names. See "Expectations" in docs/client.md.
bool Matches(const Json& value, const Json& pattern);

}  // namespace nearmiss::client
