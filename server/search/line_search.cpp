#include "server/search/line_search.h"

#include <algorithm>
#include <utility>

#include "core/scan/matcher.h"
#include "core/text/lines.h"
#include "server/files/parallel.h"
#include "server/search/planner.h"

namespace nearmiss {
namespace {

// With fewer candidate blocks, planning for whole words alone saves nothing.
constexpr std::size_t kBlocksWorthTwoStages = 500;

// The grades of a match, best first: for each distance, whole words and then the rest.
std::size_t GradeOf(std::size_t distance, bool is_whole_word) {
  return 2 * distance + (is_whole_word ? 0 : 1);
}

class LineSearch {
 public:
  LineSearch(Corpus& corpus, const LineQuery& query, const Matcher& matcher, HitLists& hits)
      : corpus_(corpus), query_(query), matcher_(matcher), hits_(hits) {}

  void Run() {
    const std::size_t k = query_.pattern.max_edits;
    const Stage everything{0, GradeOf(k, false)};
    ParallelFor(corpus_.unindexed().size(), [&](std::size_t worker, std::size_t i) {
      const std::uint32_t file = corpus_.unindexed()[i];
      if (!IsWanted(worker, everything, file, false)) return;
      corpus_.ReadWhole(worker, file, [&](const Passage& passage) {
        return Scan(worker, everything, matcher_, passage);
      });
    });
    if (corpus_.indexed().empty()) return;

    std::size_t next_grade = 0;
    for (std::size_t distance = 0; hits_.has_limit() && distance <= k && IsWanted(next_grade);
         ++distance) {
      const Plan plan = PlanFor(distance, query_.pattern.whole_words);
      if (plan.count > kBlocksWorthTwoStages && !query_.pattern.whole_words) {
        RunStage({next_grade, next_grade}, PlanFor(distance, true));
        ++next_grade;
      }
      // Rather than read most of the text once for each distance, read it once for all.
      if (plan.count > plan.total / 2 && distance < k) break;
      RunStage({next_grade, GradeOf(distance, false)}, plan);
      next_grade = GradeOf(distance + 1, true);
    }
    if (next_grade <= everything.last_grade && IsWanted(next_grade)) {
      RunStage({next_grade, everything.last_grade}, PlanFor(k, query_.pattern.whole_words));
    }
  }

 private:
  struct Stage {
    std::size_t first_grade;
    std::size_t last_grade;
  };
  struct Plan {
    std::vector<BlockSet> blocks;  // For each of Corpus::indexed().
    std::size_t count = 0;
    std::size_t total = 0;
  };

  [[nodiscard]] Rank RankOf(std::size_t grade, bool has_same_case, bool is_generated,
                            std::uint32_t file, std::size_t line) const {
    return {.distance = static_cast<std::uint32_t>(grade / 2),
            .is_use = query_.refine != nullptr,
            .misfit = static_cast<std::uint16_t>(grade % 2 * 2 + (has_same_case ? 0 : 1)),
            .is_generated = is_generated,
            .file = file,
            .line = static_cast<std::uint32_t>(line)};
  }

  // Between stages.
  bool IsWanted(std::size_t grade) {
    hits_.ShareCutoff();
    return IsWanted(0, {grade, grade}, 0, false);
  }

  [[nodiscard]] bool IsWanted(std::size_t worker, const Stage& stage, std::uint32_t file,
                              bool is_generated, std::size_t line = 0) const {
    return !corpus_.IsStopped() &&
           hits_.Wants(worker, RankOf(stage.first_grade, true, is_generated, file, line));
  }

  [[nodiscard]] Plan PlanFor(std::size_t distance, bool stands_alone) const {
    Plan plan;
    for (const Corpus::Indexed& indexed : corpus_.indexed()) {
      plan.blocks.push_back(CandidateBlocks(*indexed.segment, {.pattern = query_.pattern.text,
                                                               .max_edits = distance,
                                                               .stands_alone = stands_alone,
                                                               .stop = corpus_.stop()}));
      plan.count += plan.blocks.back().Count();
      plan.total += plan.blocks.back().end();
    }
    return plan;
  }

  void RunStage(const Stage& stage, const Plan& plan) {
    if (plan.count == 0 || !IsWanted(stage.first_grade)) return;
    Pattern pattern = query_.pattern;
    pattern.max_edits = stage.last_grade / 2;
    const Matcher matcher = *Matcher::Compile(pattern, query_.finder);
    for (std::size_t i = 0; i < plan.blocks.size(); ++i) {
      const BlockSet& blocks = plan.blocks[i];
      const bool is_in_order = corpus_.indexed()[i].is_in_order;
      Corpus::ForEachFileWith(
          corpus_.indexed()[i], blocks, [&](std::size_t worker, std::uint32_t file) {
            if (IsWanted(worker, stage, file,
                         corpus_.files()[file].listed->IsIndexedAs(IndexedFile::kGenerated))) {
              corpus_.ReadBlocks(
                  worker, file, [&](std::size_t block) { return blocks.Has(block); },
                  [&](const Passage& passage) { return Scan(worker, stage, matcher, passage); });
            }
            return !is_in_order || IsWanted(worker, stage, file, false);
          });
    }
  }

  // Returns whether the rest of the file may still matter.
  bool Scan(std::size_t worker, const Stage& stage, const Matcher& matcher,
            const Passage& passage) {
    std::size_t line = passage.first_line;
    std::size_t counted = 0;
    const auto is_wanted = [&] {
      return IsWanted(worker, stage, passage.file, passage.is_generated, line);
    };
    matcher.ForEachMatch(passage.text, [&](const LineMatch& found) {
      line += CountLineEnds(Span{counted, found.line.begin}.In(passage.text));
      counted = found.line.begin;
      const std::string_view text = found.line.In(passage.text);
      std::optional<LineMatch> match = found;
      match->span = {found.span.begin - found.line.begin, found.span.end - found.line.begin};
      if (query_.refine) match = query_.refine(*corpus_.files()[passage.file].path, text);
      if (!match) return true;
      const std::size_t grade = GradeOf(match->distance, match->is_whole_word);
      if (grade >= stage.first_grade && grade <= stage.last_grade) {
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
};

}  // namespace

absl::Status FindLines(Corpus& corpus, const LineQuery& query, HitLists& hits) {
  const absl::StatusOr<Matcher> matcher = Matcher::Compile(query.pattern, query.finder);
  if (matcher.ok()) LineSearch(corpus, query, *matcher, hits).Run();
  return matcher.status();
}

}  // namespace nearmiss
