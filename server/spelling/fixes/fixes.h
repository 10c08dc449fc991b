#pragma once
#include <span>
#include <string>
#include <string_view>

#include "core/text/span.h"

namespace nearmiss::spelling {

// Replaces a span of a text. Lists of fixes are in the order of the text and do not overlap.
struct Fix {
  Span span;
  std::string replacement;

  friend bool operator==(const Fix&, const Fix&) = default;
};

std::string ApplyFixes(std::string_view text, std::span<const Fix> fixes);

// The correction `right` without the capitals that it copied from `wrong`: for `Teh`, `The` gives
// `the`.
std::string WithoutCaseOf(std::string_view wrong, std::string_view right);

}  // namespace nearmiss::spelling
