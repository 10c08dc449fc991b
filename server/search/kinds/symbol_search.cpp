#include "server/search/kinds/symbol_search.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "core/text/lines.h"
#include "server/base/threads/parallel.h"
#include "server/search/kinds/line_search.h"
#include "server/search/kinds/name_batch.h"
#include "server/search/plan/planner.h"
#include "server/syntax/names/definitions.h"
#include "server/syntax/names/identifiers.h"
#include "server/workspace/index/definition_list.h"

namespace nearmiss::search {
namespace {

std::optional<NameMatch> MatchDefinition(const NameMatcher& names, std::string_view name) {
  return workspace::IsAbbreviable(name) ? names.Match(name) : names.MatchTypo(name);
}

class DefinitionSearch {
 public:
  DefinitionSearch(Corpus& corpus, const NameMatcher& names, HitLists& hits)
      : corpus_(corpus), names_(names), hits_(hits) {}

  void Run(const Pattern& pattern) {
    base::ParallelFor(corpus_.unindexed().size(), [&](std::size_t worker, std::size_t i) {
      const std::uint32_t file = corpus_.unindexed()[i];
      if (corpus_.IsStopped()) return;
      corpus_.ReadWhole(worker, file,
                        [&](const Passage& passage) { return Scan(worker, passage); });
    });
    for (const Corpus::Indexed& indexed : corpus_.indexed()) {
      const auto plan = [&](std::size_t edits) {
        return CandidateBlocks(
            *indexed.segment,
            {.pattern = pattern.text, .max_edits = edits, .stop = corpus_.stop()});
      };
      const Candidates candidates{*indexed.segment, plan(0), plan(pattern.max_edits)};
      base::ParallelFor(indexed.files.size(), [&](std::size_t worker, std::size_t number) {
        const std::uint32_t file = indexed.files[number];
        if (file == Corpus::Indexed::kNotHere || corpus_.IsStopped()) return;
        const std::vector<std::size_t> blocks = PromisingBlocks(worker, candidates, number, file);
        if (blocks.empty()) return;
        corpus_.ReadBlocks(
            worker, file,
            [&](std::size_t block) { return std::ranges::binary_search(blocks, block); },
            [&](const Passage& passage) { return Scan(worker, passage); });
      });
    }
  }

 private:
  struct Candidates {
    const workspace::Segment& segment;
    BlockSet exact;
    BlockSet with_typos;
  };

  // The blocks in which, by the index's list of names, the file has a definition that is wanted.
  std::vector<std::size_t> PromisingBlocks(std::size_t worker, const Candidates& candidates,
                                           std::uint32_t number, std::uint32_t file) {
    const workspace::Segment& segment = candidates.segment;
    const workspace::IndexedFile& indexed = segment.files()[number];
    std::vector<std::size_t> blocks;
    const auto keep_if_wanted = [&](const std::optional<NameMatch>& match, std::size_t block,
                                    std::uint32_t line) {
      if (match &&
          hits_.Wants(worker,
                      RankOf(*match, indexed.Is(workspace::IndexedFile::kGenerated), file, line)))
        blocks.push_back(block);
    };
    NameBatch batch;
    std::vector<std::pair<std::size_t, std::uint32_t>> places;  // The batch's blocks and lines.
    std::size_t block = segment.FirstBlock(number);
    std::array<std::uint8_t, syntax::kMaxDefinitionLine + 1>
        progress;  // For each prefix of the last name.
    progress[0] = 0;
    workspace::ForEachDefinition(
        segment.Definitions(number),
        [&](std::uint32_t line, std::string_view name, std::size_t shared) {
          std::size_t reached = progress[shared];
          for (std::size_t i = shared; i < name.size(); ++i)
            progress[i + 1] = reached = names_.Advance(reached, name[i]);
          while (block + 1 < indexed.blocks_end && segment.blocks()[block + 1].first_line <= line)
            ++block;
          const bool may_have_typo = candidates.with_typos.Has(block);
          if (!may_have_typo && !names_.IsComplete(reached)) return;
          NameMatch best{.distance = candidates.exact.Has(block) ? 0U : 1U,
                         .penalty = name.empty() ? names_.LeastPenalty(workspace::kLongNameBytes)
                                                 : names_.LeastPenalty(name),
                         .span = {}};
          if (!hits_.Wants(worker, RankOf(best, false, file, line))) return;
          if (may_have_typo && name.empty()) return blocks.push_back(block);
          if (may_have_typo) {
            batch.Add(name);
            places.emplace_back(block, line);
          }
          best.distance = 1;
          if (names_.IsComplete(reached) && hits_.Wants(worker, RankOf(best, false, file, line))) {
            keep_if_wanted(names_.MatchAbbreviation(name), block, line);
          }
        });
    batch.TakeCandidates(names_.matcher().finder(), [&](std::size_t i, std::string_view name) {
      keep_if_wanted(names_.MatchTypo(name), places[i].first, places[i].second);
    });
    std::ranges::sort(blocks);
    return blocks;
  }

  bool Scan(std::size_t worker, const Passage& passage) {
    if (passage.definitions == nullptr) return false;
    std::vector<Span> with_typos;
    names_.matcher().finder().ForEachCandidate(passage.text, [&](Span line) {
      with_typos.push_back(line);
      return true;
    });
    std::size_t number = passage.first_line;
    ForEachLine(passage.text, [&](Span span) {
      const std::string_view line = span.In(passage.text);
      const bool may_have_typo = std::ranges::binary_search(with_typos, span);
      const std::optional<Span> name =
          may_have_typo || names_.MayAbbreviate(line) ? syntax::DefinedName(line) : std::nullopt;
      if (name && (may_have_typo || names_.MayAbbreviate(name->In(line)))) {
        // The lexer is asked last, since it has to read all that comes before the line.
        if (const std::optional<NameMatch> match = MatchDefinition(names_, name->In(line));
            match && passage.definitions->NameOn(line)) {
          hits_.Add(worker, RankOf(*match, passage.is_generated, passage.file, number), line,
                    *name);
        }
      }
      ++number;
    });
    return true;
  }

  Corpus& corpus_;
  const NameMatcher& names_;
  HitLists& hits_;
};

// The line's best identifier, unless the line is listed as a definition already.
std::optional<LineMatch> BestUse(const NameMatcher& names, const Passage& passage,
                                 std::string_view line) {
  const std::optional<Span> defined =
      passage.definitions != nullptr ? syntax::DefinedName(line) : std::nullopt;
  if (defined && MatchDefinition(names, defined->In(line)) && passage.definitions->NameOn(line))
    return std::nullopt;
  const auto order = [](const LineMatch& match) {
    return std::tuple(match.distance, !match.is_whole_word, !match.has_same_case);
  };
  std::optional<LineMatch> best;
  syntax::ForEachIdentifier(line, [&](Span identifier) {
    const std::optional<LineMatch> match = names.matcher().MatchLine(identifier.In(line));
    if (!match || (best && order(*best) <= order(*match))) return;
    best = match;
    best->span = identifier;
  });
  return best;
}

}  // namespace

absl::Status FindSymbols(Corpus& corpus, const Pattern& pattern, const NameMatcher& names,
                         HitLists& hits) {
  DefinitionSearch(corpus, names, hits).Run(pattern);
  hits.ShareCutoff();
  return FindLines(corpus,
                   {.pattern = pattern,
                    .refine = [&](const Passage& passage,
                                  std::string_view line) { return BestUse(names, passage, line); }},
                   hits);
}

}  // namespace nearmiss::search
