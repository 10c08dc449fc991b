#include "clients/cli/session/json.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "clients/cli/transport/errors.h"
#include "clients/cli/transport/frames.h"
#include "core/text/strings.h"

namespace nearmiss::client {
namespace {

// Limits the depth, because copying and printing JSON recurse. The library's parser callback could
// count the depth, but takes quadratic time on an array of objects.
void CheckDepth(const Json& value, int depth = 0) {
  constexpr int kMaxDepth = 512;
  if (!value.is_structured()) return;
  if (depth == kMaxDepth) throw CommandError(Concat("JSON nested more than ", kMaxDepth, " deep"));
  for (const Json& item : value) CheckDepth(item, depth + 1);
}

}  // namespace

Json ParseJson(std::string_view text) {
  Json value = Json::parse(text, nullptr, /*allow_exceptions=*/false);
  if (value.is_discarded()) throw CommandError(Concat("invalid JSON: ", Excerpt(text)));
  CheckDepth(value);
  return value;
}

std::string Dump(const Json& value, int indent) {
  return value.dump(indent, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace);
}

const Json& At(const Json& value, const std::string& pointer) {
  static const Json absent;
  const Json::json_pointer path(pointer);
  return value.contains(path) ? value.at(path) : absent;
}

bool Matches(const Json& value, const Json& pattern) {
  if (pattern.is_array()) {
    return value.is_array() &&
           std::equal(value.begin(), value.end(), pattern.begin(), pattern.end(), Matches);
  }
  if (!pattern.is_object()) return value == pattern;
  if (!value.is_object()) return false;
  for (const auto& [key, wanted] : pattern.items()) {
    const auto found = value.find(key);
    if (found == value.end() ? !wanted.is_null() : !Matches(*found, wanted)) return false;
  }
  return true;
}

}  // namespace nearmiss::client
