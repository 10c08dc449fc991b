#include "server/search/name_search.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "core/text/lines.h"
#include "server/files/parallel.h"
#include "server/search/identifiers.h"
#include "server/search/line_search.h"
#include "server/search/planner.h"
#include "server/workspace/generated.h"
#include "server/workspace/index/definition_list.h"
#include "server/workspace/index/definitions.h"

namespace nearmiss {
namespace {

// Files handed to a worker at a time, where each takes less time than handing it out.
constexpr std::size_t kFilesPerTurn = 128;

template <typename Visit>
void ParallelForInTurns(const Corpus& corpus, std::size_t count, Visit visit) {
  ParallelFor((count + kFilesPerTurn - 1) / kFilesPerTurn,
              [&](std::size_t worker, std::size_t turn) {
                const std::size_t end = std::min(count, (turn + 1) * kFilesPerTurn);
                for (std::size_t i = turn * kFilesPerTurn; i < end && !corpus.IsStopped(); ++i)
                  visit(worker, i);
              });
}

Rank RankOfName(const NameMatch& match, bool is_generated, std::uint32_t file, std::size_t line) {
  return {.distance = static_cast<std::uint32_t>(match.distance),
          .misfit = match.misfit,
          .is_generated = is_generated,
          .file = file,
          .line = static_cast<std::uint32_t>(line)};
}

std::optional<NameMatch> MatchDefinition(const NameMatcher& names, std::string_view name) {
  return IsAbbreviable(name) ? names.Match(name) : names.MatchTypo(name);
}

class DefinitionSearch {
 public:
  DefinitionSearch(Corpus& corpus, const NameMatcher& names, HitLists& hits)
      : corpus_(corpus), names_(names), hits_(hits) {}

  void Run(const Pattern& pattern) {
    ParallelFor(corpus_.unindexed().size(), [&](std::size_t worker, std::size_t i) {
      const std::uint32_t file = corpus_.unindexed()[i];
      if (corpus_.IsStopped() || !MayHoldDefinitions(*corpus_.files()[file].path)) return;
      corpus_.ReadWhole(worker, file,
                        [&](const Passage& passage) { return Scan(worker, passage); });
    });
    for (const Corpus::Indexed& indexed : corpus_.indexed()) {
      const BlockSet with_typos = CandidateBlocks(
          *indexed.segment,
          {.pattern = pattern.text, .max_edits = pattern.max_edits, .stop = corpus_.stop()});
      ParallelForInTurns(
          corpus_, indexed.files.size(), [&](std::size_t worker, std::size_t number) {
            const std::uint32_t file = indexed.files[number];
            if (file == Corpus::Indexed::kNotHere) return;
            const std::vector<std::size_t> blocks =
                PromisingBlocks(worker, *indexed.segment, number, file, with_typos);
            if (blocks.empty()) return;
            corpus_.ReadBlocks(
                worker, file,
                [&](std::size_t block) { return std::ranges::binary_search(blocks, block); },
                [&](const Passage& passage) { return Scan(worker, passage); });
          });
    }
  }

 private:
  // The blocks in which, by the index's list of names, the file has a definition that is wanted.
  std::vector<std::size_t> PromisingBlocks(std::size_t worker, const Segment& segment,
                                           std::uint32_t number, std::uint32_t file,
                                           const BlockSet& with_typos) const {
    const IndexedFile& indexed = segment.files()[number];
    std::vector<std::size_t> blocks;
    std::size_t block = segment.FirstBlock(number);
    std::array<std::uint8_t, kMaxDefinitionLine + 1> progress;  // For each prefix of the last name.
    progress[0] = 0;
    ForEachDefinition(segment.Definitions(number), [&](std::uint32_t line, std::string_view name,
                                                       std::size_t shared) {
      std::size_t reached = progress[shared];
      for (std::size_t i = shared; i < name.size(); ++i)
        progress[i + 1] = reached = names_.Advance(reached, name[i]);
      while (block + 1 < indexed.blocks_end && segment.blocks()[block + 1].first_line <= line)
        ++block;
      const bool may_have_typo = with_typos.Has(block);
      if ((!may_have_typo && !names_.IsComplete(reached)) ||
          (!blocks.empty() && blocks.back() == block))
        return;
      if (name.empty()) {
        const Rank best{.misfit = names_.LeastMisfit(kLongNameBytes)};
        if (may_have_typo && hits_.Wants(worker, best)) blocks.push_back(block);
        return;
      }
      if (!hits_.Wants(worker,
                       {.distance = may_have_typo ? 0U : 1U, .misfit = names_.LeastMisfit(name)}))
        return;
      const std::optional<NameMatch> match =
          may_have_typo ? names_.Match(name) : names_.MatchAbbreviation(name);
      if (match &&
          hits_.Wants(worker, RankOfName(*match, indexed.Is(IndexedFile::kGenerated), file, line)))
        blocks.push_back(block);
    });
    return blocks;
  }

  bool Scan(std::size_t worker, const Passage& passage) {
    std::size_t number = passage.first_line;
    ForEachLine(passage.text, [&](Span span) {
      const std::string_view line = span.In(passage.text);
      if (const std::optional<Span> name = DefinedName(line)) {
        if (const std::optional<NameMatch> match = MatchDefinition(names_, name->In(line))) {
          hits_.Add(worker, RankOfName(*match, passage.is_generated, passage.file, number), line,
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
std::optional<LineMatch> BestUse(const NameMatcher& names, std::string_view path,
                                 std::string_view line) {
  const std::optional<Span> defined = MayHoldDefinitions(path) ? DefinedName(line) : std::nullopt;
  if (defined && MatchDefinition(names, defined->In(line))) return std::nullopt;
  const auto order = [](const LineMatch& match) {
    return std::tuple(match.distance, !match.is_whole_word, !match.has_same_case);
  };
  std::optional<LineMatch> best;
  ForEachIdentifier(line, [&](Span identifier) {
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
                    .refine = [&](std::string_view path,
                                  std::string_view line) { return BestUse(names, path, line); }},
                   hits);
}

void FindFiles(const Corpus& corpus, const NameMatcher& names, HitLists& hits) {
  ParallelForInTurns(corpus, corpus.files().size(), [&](std::size_t worker, std::size_t number) {
    const Corpus::File& file = corpus.files()[number];
    const std::string_view path = std::string_view(*file.path).substr(file.root_length);
    if (!hits.Wants(worker, {.misfit = names.LeastMisfit(path)})) return;
    if (const std::optional<NameMatch> match = names.Match(path)) {
      // By the name alone, since no file is read.
      hits.Add(worker, RankOfName(*match, WhyGenerated(path, "").has_value(), number, 0), path,
               match->span);
    }
  });
}

}  // namespace nearmiss
