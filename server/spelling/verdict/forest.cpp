#include "server/spelling/verdict/forest.h"

namespace nearmiss::spelling {
namespace {

std::size_t ChildOf(const Forest::Tree& tree, std::size_t node, std::span<const float> values) {
  return 2 * node + (values[tree.features[node]] >= tree.thresholds[node] ? 2 : 1);
}

}  // namespace

float Forest::LogOdds(std::span<const float> values) const {
  int sum = 0;
  for (const Tree& tree : trees) {
    std::size_t node = 0;
#pragma GCC unroll 8
    for (int level = 0; level < kDepth; ++level) node = ChildOf(tree, node, values);
    sum += tree.weights[node];
  }
  return base + static_cast<float>(sum) * kUnit;
}

void Forest::Attribute(std::span<const float> values, std::span<float> weights) const {
  for (const Tree& tree : trees) {
    for (std::size_t node = 0; node < kSplits;) {
      const std::size_t child = ChildOf(tree, node, values);
      weights[tree.features[node]] +=
          static_cast<float>(tree.weights[child] - tree.weights[node]) * kUnit;
      node = child;
    }
  }
}

}  // namespace nearmiss::spelling
