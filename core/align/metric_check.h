#pragma once
#include <optional>
#include <string>

#include "core/align/costs.h"

namespace nearmiss {

// Tests the axioms of a metric on costs that are not negative: on the gap function, and on the
// empty string, two ordinary characters and every string that a replacement names. A pair that one
// edit joins counts at that edit's cost, and any other at its distance. Returns a sentence with a
// counter-example, if there is one. Cubic in the number of strings.
std::optional<std::string> FindMetricViolation(const Costs& costs);

}  // namespace nearmiss
