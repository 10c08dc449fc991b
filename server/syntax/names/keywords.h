#pragma once
#include <string_view>

namespace nearmiss::syntax {

// Whether any common language reserves the name. One list serves all, because a name is often used
// from several: in bindings, templates and queries.
bool IsKeyword(std::string_view name);

}  // namespace nearmiss::syntax
