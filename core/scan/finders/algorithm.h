#pragma once
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "core/scan/line_finder.h"
#include "core/scan/pattern.h"

namespace nearmiss {

enum class SearchAlgorithm {
  kAuto,  // The vector scan.
  kSellers,
  kCutoff,
  kDiagonal,
  kChangLampe,
  kShiftAnd,
  kFmIndex,
  kSuffixTree,
  kKmp,
};

// Each algorithm with its name on the command line.
std::vector<std::pair<std::string, SearchAlgorithm>> SearchAlgorithmNames();

// A finder for Matcher::Compile. All but kAuto's report exactly the lines within the bound.
// InvalidArgument, naming an algorithm that would serve, if this one cannot take the pattern.
absl::StatusOr<std::shared_ptr<const LineFinder>> MakeLineFinder(SearchAlgorithm algorithm,
                                                                 const Pattern& pattern);

}  // namespace nearmiss
