// Times Levenshtein's distance, the alignment and the best match beside edlib, on one thread. Both
// start from the same bytes. Exits with 1 if an answer differs or a ratio is below its mark.
//
// usage: bench_versus_edlib [FOLDER]    (the text comes from there; default: this project)
#include <edlib.h>

#include <functional>
#include <random>

#include "absl/strings/str_format.h"
#include "core/compare/compare.h"
#include "core/scan/matcher.h"
#include "core/text/normalize.h"
#include "tests/bench/algorithms/sample_text.h"

namespace nearmiss::bench {
namespace {

constexpr int kRuns = 3;

// Substitutes, deletes or inserts at this share of the positions.
std::string Changed(std::string_view text, double share) {
  std::mt19937 random(1);
  std::bernoulli_distribution is_edited(share);
  std::string changed;
  for (const char byte : text) {
    const auto edit = is_edited(random) ? random() % 3 : 3;
    if (edit == 0 || edit == 2) changed += static_cast<char>('a' + random() % 26);
    if (edit >= 2) changed += byte;
  }
  return changed;
}

int ByEdlib(std::string_view a, std::string_view b, EdlibAlignMode mode, EdlibAlignTask task) {
  const EdlibAlignResult result = edlibAlign(a.data(), a.size(), b.data(), b.size(),
                                             edlibNewAlignConfig(-1, mode, task, nullptr, 0));
  const int distance = result.editDistance;
  edlibFreeAlignResult(result);
  return distance;
}

int ByCompare(std::string_view a, std::string_view b, bool with_alignment) {
  return Compare(ComposedCharacters(a), ComposedCharacters(b),
                 {.metric = Metric::kLevenshtein, .with_alignment = with_alignment})
      .value()
      .value;
}

// As `search --limit 1` does it: no edits, then one, and so on.
int BySearch(const std::string& pattern, std::string_view text) {
  for (std::size_t edits = 0;; ++edits) {
    bool is_found = false;
    Matcher::Compile({pattern, edits, Case::kRespect, SearchMetric::kLevenshtein})
        .value()
        .ForEachMatch(text, [&](const LineMatch&) {
          is_found = true;
          return false;
        });
    if (is_found) return edits;
  }
}

bool Race(const std::string& job, double mark, const std::function<int()>& ours,
          const std::function<int()>& edlib) {
  int our_answer = 0;
  int their_answer = 0;
  const double our_time = BestSeconds(kRuns, [&] { our_answer = ours(); });
  const double their_time = BestSeconds(kRuns, [&] { their_answer = edlib(); });
  const double ratio = their_time / our_time;
  absl::PrintF("%-36s %8d %8.0f %8.0f %7.1f %6.1f%s\n", job, our_answer, 1000 * our_time,
               1000 * their_time, ratio, mark, our_answer == their_answer ? "" : "  DIFFERS");
  return our_answer == their_answer && ratio >= mark;
}

bool RaceGlobal(const std::string& name, std::string_view a, double share) {
  const std::string b = Changed(a, share);
  const bool distance_holds = Race(
      "distance, " + name, 1.5, [&] { return ByCompare(a, b, false); },
      [&] { return ByEdlib(a, b, EDLIB_MODE_NW, EDLIB_TASK_DISTANCE); });
  const bool alignment_holds = Race(
      "alignment, " + name, 1, [&] { return ByCompare(a, b, true); },
      [&] { return ByEdlib(a, b, EDLIB_MODE_NW, EDLIB_TASK_PATH); });
  return distance_holds && alignment_holds;
}

// The match is at the very end, so that both must read everything.
bool RaceBestMatch(std::string text, std::size_t edits) {
  // In two parts, since this file may be in the text.
  const std::string wanted = std::string("lighthouse") + " keeper of";
  std::string planted = wanted;
  for (std::size_t edit = 0; edit < edits; ++edit) planted[2 + 4 * edit] = '#';
  text += planted;
  return Race(
      absl::StrFormat("best match in 100 MB, %d edits", edits), 4,
      [&] { return BySearch(wanted, text); },
      [&] { return ByEdlib(wanted, text, EDLIB_MODE_HW, EDLIB_TASK_DISTANCE); });
}

}  // namespace
}  // namespace nearmiss::bench

int main(int argc, char** argv) {
  using namespace nearmiss::bench;
  const std::string text = SampleText(argc > 1 ? argv[1] : NEARMISS_SOURCE_DIR, 100'000'000);
  absl::PrintF("%-36s %8s %8s %8s %7s %6s\n", "job", "edits", "ours/ms", "edlib/ms", "ratio",
               "mark");
  bool holds = RaceGlobal("600 KB at 2%", text.substr(0, 600'000), 0.02);
  holds &= RaceGlobal("150 KB at 30%", text.substr(0, 150'000), 0.3);
  for (const std::size_t edits : {0, 2, 4}) holds &= RaceBestMatch(text, edits);
  return holds ? 0 : 1;
}
