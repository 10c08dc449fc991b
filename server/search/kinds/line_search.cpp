#include "server/search/kinds/line_search.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/scan/matcher.h"
#include "core/text/lines.h"
#include "server/base/threads/parallel.h"
#include "server/search/plan/planner.h"

namespace nearmiss::search {
namespace {

// By distance, the fewest candidate blocks for which a separate stage for whole words saves more
// time than its planning takes.
constexpr std::array<std::size_t, 3> kBlocksWorthTwoStages = {200, 1000, 5000};

// Greater distances share one stage.
constexpr std::size_t kLastStagedDistance = 3;

// How good a match is, before its case and place are looked at.
struct Grade {
  std::size_t distance = 0;
  bool is_whole_word = true;
};

class LineSearch {
 public:
  LineSearch(Corpus& corpus, const LineQuery& query, const Matcher& matcher, HitLists& hits)
      : corpus_(corpus),
        query_(query),
        matcher_(matcher),
        hits_(hits),
        is_read_whole_(corpus.files().size()) {
    for (const Corpus::Indexed& indexed : corpus.indexed())
      scanned_.emplace_back(indexed.segment->blocks().size());
  }

  void Run() {
    base::ParallelFor(corpus_.unindexed().size(), [&](std::size_t worker, std::size_t i) {
      const std::uint32_t file = corpus_.unindexed()[i];
      if (!IsWanted(worker, {}, file, false)) return;
      corpus_.ReadCandidates(worker, file,
                             QueryFor(query_.pattern.max_edits, query_.pattern.whole_words),
                             [&](const Passage& passage) { return Scan(worker, {}, passage); });
    });
    if (corpus_.indexed().empty()) return;

    const Pattern& pattern = query_.pattern;
    std::size_t distance = 0;
    for (; hits_.has_limit() && distance <= std::min(pattern.max_edits, kLastStagedDistance);
         ++distance) {
      if (!IsWanted({distance, true})) return;
      Plan plan = PlanFor(distance, pattern.whole_words);
      const bool has_two_stages =
          !pattern.whole_words &&
          CountOf(plan) >
              kBlocksWorthTwoStages[std::min(distance, kBlocksWorthTwoStages.size() - 1)];
      if (has_two_stages) RunStage({distance, true}, PlanFor(distance, true));
      RunStage({distance, !has_two_stages}, std::move(plan));
    }
    if (distance <= pattern.max_edits && IsWanted({distance, true})) {
      RunStage({distance, true}, PlanFor(pattern.max_edits, pattern.whole_words));
    }
  }

 private:
  // The candidate blocks of each of Corpus::indexed().
  using Plan = std::vector<BlockSet>;

  [[nodiscard]] Rank RankOf(Grade grade, bool has_same_case, bool is_generated, std::uint32_t file,
                            std::size_t line) const {
    return {.distance = static_cast<std::uint32_t>(grade.distance),
            .is_use = query_.refine != nullptr,
            .penalty =
                static_cast<std::uint16_t>((grade.is_whole_word ? 0 : 2) + (has_same_case ? 0 : 1)),
            .is_generated = is_generated,
            .file = file,
            .line = static_cast<std::uint32_t>(line)};
  }

  // Whether a hit of this grade could still make the list. Call it only while no worker runs.
  bool IsWanted(Grade best) {
    hits_.ShareCutoff();
    return IsWanted(0, best, 0, false);
  }

  [[nodiscard]] bool IsWanted(std::size_t worker, Grade best, std::uint32_t file, bool is_generated,
                              std::size_t line = 0) const {
    return !corpus_.IsStopped() &&
           hits_.Wants(worker, RankOf(best, true, is_generated, file, line));
  }

  [[nodiscard]] PlanQuery QueryFor(std::size_t distance, bool stands_alone) const {
    return {.pattern = query_.pattern.text,
            .max_edits = distance,
            .stands_alone = stands_alone,
            .stop = corpus_.stop()};
  }

  [[nodiscard]] Plan PlanFor(std::size_t distance, bool stands_alone) const {
    Plan plan;
    for (const Corpus::Indexed& indexed : corpus_.indexed()) {
      plan.push_back(CandidateBlocks(*indexed.segment, QueryFor(distance, stands_alone)));
    }
    return plan;
  }

  static std::size_t CountOf(const Plan& plan) {
    std::size_t count = 0;
    for (const BlockSet& blocks : plan) count += blocks.Count();
    return count;
  }

  // Scans, for matches of every grade, those of the plan's blocks that no stage has had yet. They
  // hold nothing better than `best`, or an earlier plan would have named them.
  void RunStage(Grade best, Plan plan) {
    for (std::size_t i = 0; i < plan.size() && IsWanted(best); ++i) {
      const Corpus::Indexed& indexed = corpus_.indexed()[i];
      BlockSet& blocks = plan[i];
      for (std::size_t word = 0; word < blocks.words().size(); ++word) {
        blocks.words()[word] &= ~scanned_[i].words()[word];
        scanned_[i].words()[word] |= blocks.words()[word];
      }
      Corpus::ForEachFileWith(indexed, blocks, [&](std::size_t worker, std::uint32_t file) {
        const bool is_generated =
            corpus_.files()[file].listed->IsIndexedAs(workspace::IndexedFile::kGenerated);
        if (is_read_whole_[file] == 0 && IsWanted(worker, best, file, is_generated)) {
          corpus_.ReadBlocks(
              worker, file, [&](std::size_t block) { return blocks.Has(block); },
              [&](const Passage& passage) {
                is_read_whole_[file] = passage.is_of_whole_file ? 1 : 0;
                return Scan(worker, best, passage);
              });
        }
        return !indexed.is_in_order || IsWanted(worker, best, file, false);
      });
    }
  }

  // Returns whether the rest of the file may still matter.
  bool Scan(std::size_t worker, Grade best, const Passage& passage) {
    std::size_t line = passage.first_line;
    std::size_t counted = 0;
    const auto is_wanted = [&] {
      return IsWanted(worker, best, passage.file, passage.is_generated, line);
    };
    matcher_.ForEachMatch(passage.text, [&](const LineMatch& found) {
      line += CountLineEnds(Span{counted, found.line.begin}.In(passage.text));
      counted = found.line.end;
      const std::string_view text = found.line.In(passage.text);
      std::optional<LineMatch> match = found;
      match->span = {found.span.begin - found.line.begin, found.span.end - found.line.begin};
      if (query_.refine) match = query_.refine(passage, text);
      if (match) {
        const Grade grade{match->distance, match->is_whole_word};
        hits_.Add(worker,
                  RankOf(grade, match->has_same_case, passage.is_generated, passage.file, line),
                  text, match->span);
      }
      return is_wanted();
    });
    return is_wanted();
  }

  Corpus& corpus_;
  const LineQuery& query_;
  const Matcher& matcher_;
  HitLists& hits_;
  std::vector<BlockSet> scanned_;
  std::vector<std::uint8_t> is_read_whole_;  // By file.
};

}  // namespace

absl::Status FindLines(Corpus& corpus, const LineQuery& query, HitLists& hits) {
  const absl::StatusOr<Matcher> matcher = Matcher::Compile(query.pattern, query.finder);
  if (matcher.ok()) LineSearch(corpus, query, *matcher, hits).Run();
  return matcher.status();
}

}  // namespace nearmiss::search
