#include "core/align/counting.h"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <cstdint>

#include "core/align/sweep.h"

namespace nearmiss {
namespace {

using BigCount = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                               boost::multiprecision::et_off>;

// The least cost, and the number of paths that have it.
struct CheapestPathCount {
  struct Value {
    Cost cost = kInfiniteCost;
    BigCount paths = 0;
  };
  static Value One() { return {0, 1}; }
  [[gnu::noinline]] static void Add(Value& sum, const Value& value, Cost edge) {
    if (value.cost + edge < sum.cost) {
      sum.cost = value.cost + edge;
      sum.paths = value.paths;
    } else if (value.cost + edge == sum.cost) {
      sum.paths += value.paths;
    }
  }
  static void Finish(const GraphNode& /*node*/, Value& /*value*/) {}
};

}  // namespace

std::string CountOptimalPaths(const EditGraph& graph, const GraphRegion& region) {
  CheapestPathCount::Value total;
  Sweep(graph, region, CheapestPathCount{},
        [&](const GraphNode&, const CheapestPathCount::Value& value) {
          CheapestPathCount::Add(total, value, 0);
        });
  return region.IsLocal() && total.cost >= 0 ? "1" : total.paths.str();
}

std::string CountAllAlignments(std::size_t a_size, std::size_t b_size) {
  // The sum over k of C(a_size, k) * C(b_size, k) * 2^k, each term from the one before.
  BigCount term = 1;
  BigCount sum = 1;
  for (std::uint64_t k = 1; k <= std::min(a_size, b_size); ++k) {
    term *= 2 * (a_size - k + 1) * (b_size - k + 1);
    term /= k * k;
    sum += term;
  }
  return sum.str();
}

}  // namespace nearmiss
