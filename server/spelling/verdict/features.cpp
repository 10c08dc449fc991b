#include "server/spelling/verdict/features.h"

#include <algorithm>
#include <cmath>

namespace nearmiss::spelling {
namespace {

// A piecewise linear function, constant beyond its first and last points.
struct Curve {
  static constexpr std::size_t kMaxPoints = 8;

  [[nodiscard]] float At(float value) const {
    if (value <= values[0]) return weights[0];
    for (std::size_t i = 1; i < points; ++i) {
      if (value < values[i]) {
        return std::lerp(weights[i - 1], weights[i],
                         (value - values[i - 1]) / (values[i] - values[i - 1]));
      }
    }
    return weights[points - 1];
  }

  std::size_t points;
  std::array<float, kMaxPoints> values;
  std::array<float, kMaxPoints> weights;
};

#include "server/spelling/verdict/fitted_curves.inc"

static_assert(std::size(kCurves) == kFeatureCount, "Fit the curves again");

float SumOfWeights(const Features& features, std::size_t begin, std::size_t end) {
  float sum = 0;
  for (std::size_t i = begin; i < end; ++i) sum += kCurves[i].At(features.values()[i]);
  return sum;
}

}  // namespace

float WeightOf(Feature feature, const Features& features) {
  return kCurves[static_cast<std::size_t>(feature)].At(features[feature]);
}

float LogOddsOfWord(const Features& features) {
  return kBaseLogOdds + SumOfWeights(features, 0, kFirstLineFeature);
}

float LogOddsOfLine(const Features& features) {
  return std::min(SumOfWeights(features, kFirstLineFeature, kFeatureCount), kMaxLogOddsOfLine);
}

}  // namespace nearmiss::spelling
