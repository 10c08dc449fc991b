#include "core/scan/finders/algorithm.h"

#include <algorithm>

#include "core/index/edit_automaton.h"
#include "core/scan/finders/indexed_finders.h"
#include "core/scan/finders/scanners.h"
#include "core/scan/tuned_finder.h"
#include "core/text/lines.h"
#include "core/text/strings.h"

namespace nearmiss {
namespace {

// Several of the algorithms take space in the square of the pattern's length.
constexpr std::size_t kMaxScannedPatternLength = 4096;

class ScanningFinder final : public LineFinder {
 public:
  ScanningFinder(std::unique_ptr<const Scanner> scanner, Case letter_case)
      : scanner_(std::move(scanner)), letter_case_(letter_case) {}

  void ForEachCandidate(std::string_view text, absl::FunctionRef<bool(Span)> visit) const override {
    NormalText normal;
    for (Span line; line.begin < text.size(); line.begin = SkipLineEnd(text, line.end)) {
      line.end = FindLineEnd(text, line.begin);
      Normalize(line.In(text), letter_case_, normal);
      bool matches = false;
      scanner_->ForEachEnd(normal.characters, [&](std::size_t) {
        matches = true;
        return false;
      });
      if (matches && !visit(line)) return;
    }
  }

 private:
  std::unique_ptr<const Scanner> scanner_;
  Case letter_case_;
};

// What the algorithm cannot do for this pattern, or "".
std::string Obstacle(SearchAlgorithm algorithm, const NormalPattern& pattern) {
  const bool has_levenshtein_edits =
      pattern.metric == SearchMetric::kLevenshtein || pattern.metric == SearchMetric::kOsa;
  if (algorithm == SearchAlgorithm::kKmp) {
    return pattern.max_edits == 0 ? "" : "finds only exact matches (-k 0)";
  }
  if (algorithm == SearchAlgorithm::kChangLampe && pattern.metric != SearchMetric::kLevenshtein) {
    return "serves only metric levenshtein";
  }
  if (algorithm == SearchAlgorithm::kSuffixTree && !has_levenshtein_edits) {
    return "serves only metrics osa and levenshtein";
  }
  if (algorithm == SearchAlgorithm::kSuffixTree && pattern.max_edits > EditAutomaton::kMaxEdits) {
    return Concat("has a limit of ", EditAutomaton::kMaxEdits, " edits");
  }
  if (pattern.characters.size() > kMaxScannedPatternLength) {
    return Concat("has a limit of ", kMaxScannedPatternLength, " characters in the pattern");
  }
  return "";
}

std::string NameOf(SearchAlgorithm algorithm) {
  const auto names = SearchAlgorithmNames();
  return std::find_if(names.begin(), names.end(),
                      [&](const auto& entry) { return entry.second == algorithm; })
      ->first;
}

}  // namespace

std::vector<std::pair<std::string, SearchAlgorithm>> SearchAlgorithmNames() {
  return {
      {"auto", SearchAlgorithm::kAuto},
      {"sellers", SearchAlgorithm::kSellers},
      {"cutoff", SearchAlgorithm::kCutoff},
      {"diagonal", SearchAlgorithm::kDiagonal},
      {"chang-lampe", SearchAlgorithm::kChangLampe},
      {"shift-and", SearchAlgorithm::kShiftAnd},
      {"fm-index", SearchAlgorithm::kFmIndex},
      {"suffix-tree", SearchAlgorithm::kSuffixTree},
      {"kmp", SearchAlgorithm::kKmp},
  };
}

absl::StatusOr<std::shared_ptr<const LineFinder>> MakeLineFinder(SearchAlgorithm algorithm,
                                                                 const Pattern& pattern) {
  NormalPattern normal{NormalCharacters(pattern.text, pattern.letter_case), 0, pattern.metric};
  if (normal.characters.empty()) return absl::InvalidArgumentError("the pattern is empty");
  normal.max_edits = std::min(pattern.max_edits, normal.characters.size());
  const std::string obstacle = Obstacle(algorithm, normal);
  if (algorithm != SearchAlgorithm::kAuto && !obstacle.empty()) {
    return absl::InvalidArgumentError(
        Concat("algorithm ", NameOf(algorithm), " ", obstacle, "; algorithm auto would serve"));
  }
  const auto scanning = [&](std::unique_ptr<const Scanner> scanner) {
    return std::make_shared<const ScanningFinder>(std::move(scanner), pattern.letter_case);
  };
  switch (algorithm) {
    case SearchAlgorithm::kSellers:
      return scanning(MakeSellersScanner(normal));
    case SearchAlgorithm::kCutoff:
      return scanning(MakeCutoffScanner(normal));
    case SearchAlgorithm::kDiagonal:
      return scanning(MakeDiagonalScanner(normal));
    case SearchAlgorithm::kChangLampe:
      return scanning(MakeChangLampeScanner(normal));
    case SearchAlgorithm::kShiftAnd:
      return scanning(MakeShiftAndScanner(normal));
    case SearchAlgorithm::kKmp:
      return scanning(MakeKmpScanner(normal));
    case SearchAlgorithm::kFmIndex:
      return MakeFmIndexFinder(normal, pattern.letter_case);
    case SearchAlgorithm::kSuffixTree:
      return MakeSuffixTreeFinder(normal, pattern.letter_case);
    case SearchAlgorithm::kAuto:
      break;
  }
  return MakeTunedFinder(pattern);
}

}  // namespace nearmiss
