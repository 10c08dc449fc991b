// Prints each search algorithm's speed against k, on one thread, for plot_search_speed.py: its
// name, k and MB/s. Exits with 1 if two algorithms find different lines.
//
// usage: bench_search_speed [FOLDER]    (the text comes from there; default: this project)
#include <optional>
#include <vector>

#include "absl/strings/str_format.h"
#include "core/scan/finders/algorithm.h"
#include "core/scan/matcher.h"
#include "tests/bench/algorithms/sample_text.h"

namespace nearmiss::bench {
namespace {

constexpr std::size_t kTextBytes = 2'000'000;
constexpr std::size_t kMostEdits = 8;

bool TimeAlgorithms(const Pattern& pattern, std::string_view text) {
  std::optional<std::vector<LineMatch>> expected;
  for (const auto& [name, algorithm] : SearchAlgorithmNames()) {
    const auto finder = MakeLineFinder(algorithm, pattern);
    if (!finder.ok()) continue;
    const Matcher matcher = Matcher::Compile(pattern, *finder).value();
    std::vector<LineMatch> matches;
    const double seconds = BestSeconds(3, [&] {
      matches.clear();
      matcher.ForEachMatch(text, [&](const LineMatch& match) {
        matches.push_back(match);
        return true;
      });
    });
    if (expected && matches != expected) {
      absl::FPrintF(stderr, "%s finds other lines at k = %d\n", name, pattern.max_edits);
      return false;
    }
    expected = matches;
    absl::PrintF("%s %d %.2f\n", name, pattern.max_edits, text.size() / seconds / 1e6);
  }
  return true;
}

}  // namespace
}  // namespace nearmiss::bench

int main(int argc, char** argv) {
  using namespace nearmiss;
  const std::string text =
      bench::SampleText(argc > 1 ? argv[1] : NEARMISS_SOURCE_DIR, bench::kTextBytes);
  for (std::size_t k = 0; k <= bench::kMostEdits; ++k) {
    const Pattern pattern{"spin_lock_irqrestore", k, Case::kIgnore, SearchMetric::kLevenshtein};
    if (!bench::TimeAlgorithms(pattern, text)) return 1;
  }
  return 0;
}
