#pragma once
#include <optional>
#include <string>
#include <string_view>

#include "server/workspace/counts/vocabulary.h"

namespace nearmiss::spelling {

// For a name that a comment or a document mentions. If no code has it, and the workspace declares
// one that is written nearly so, that one: `compute_backoff` for `compute_back_off`. `is_called`
// says that "()" follows it.
std::optional<std::string> DeclaredNameNear(std::string_view name, bool is_called,
                                            const workspace::Vocabulary& vocabulary);

}  // namespace nearmiss::spelling
