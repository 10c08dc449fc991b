#pragma once
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/align/alignment.h"
#include "core/align/costs.h"

// Compares two strings of characters; core/text/normalize.h makes them from UTF-8. A request that
// makes no sense gives InvalidArgument, and one that is too large ResourceExhausted. The message
// names the cause and, where there is one, the algorithm that would serve.
namespace nearmiss {

enum class Metric {
  kOsa,      // Levenshtein's edits and swaps of neighbours; no character is edited twice.
  kDamerau,  // The same without that restriction.
  kLevenshtein,
  kHamming,
  kIndel,
  kLcs,  // The length of a longest common subsequence,
  kScs,  // of a shortest common supersequence,
  kLcf,  // of a longest common substring.
  kQgram,
  kWeighted,    // The least total of CompareOptions::costs.
  kSimilarity,  // The greatest total of CompareOptions::scores.
};

enum class CompareAlgorithm {
  kAuto,
  kTable,       // Wagner and Fischer's.
  kHirschberg,  // Linear space.
  kBand,        // Ukkonen's band doubling.
  kDiagonal,
  kBitVector,
};

// The names on the command line and in messages.
std::vector<std::pair<std::string, Metric>> MetricNames();
std::vector<std::pair<std::string, Mode>> ModeNames();
std::vector<std::pair<std::string, CompareAlgorithm>> CompareAlgorithmNames();

// Each is at most kMaxEditCost in size.
struct Scores {
  double match = 1;
  double mismatch = -1;
  double gap = -1;
};

struct CompareOptions {
  Metric metric = Metric::kOsa;
  Mode mode = Mode::kGlobal;
  CompareAlgorithm algorithm = CompareAlgorithm::kAuto;
  bool with_alignment = true;
  std::size_t q = 3;
  Costs costs = {};
  Scores scores = {};
};

// What the functions below say of a text of this many characters, for a caller that has yet to
// decode it.
absl::Status CheckComparedLength(std::size_t length);

struct Comparison {
  double value = 0;
  std::optional<Alignment> alignment;  // If it was asked for. kQgram has none.
};

absl::StatusOr<Comparison> Compare(std::u32string_view a, std::u32string_view b,
                                   const CompareOptions& options = {});

// Calls `visit` with each optimal alignment, until it returns false.
absl::Status ForEachOptimalAlignment(std::u32string_view a, std::u32string_view b,
                                     const CompareOptions& options,
                                     absl::FunctionRef<bool(const Comparison&)> visit);

// Exact, in decimal.
struct AlignmentCounts {
  std::string optimal;
  std::string all;  // The global alignments, whatever they cost.
};
absl::StatusOr<AlignmentCounts> CountAlignments(std::u32string_view a, std::u32string_view b,
                                                const CompareOptions& options);

struct MatrixCell {
  std::optional<double> value;  // Empty where no alignment leads.
  bool is_on_optimal_path = false;
};
// A row for each prefix of `a`, of a cell for each prefix of `b`.
using Matrix = std::vector<std::vector<MatrixCell>>;
absl::StatusOr<Matrix> CompareMatrix(std::u32string_view a, std::u32string_view b,
                                     const CompareOptions& options);

}  // namespace nearmiss
