#pragma once
#include <string_view>

#include "core/text/span.h"

namespace nearmiss::lsp {

// Widens a span over the letters, digits and underscores on both sides of it.
Span IdentifierAround(std::string_view text, Span span);

}  // namespace nearmiss::lsp
