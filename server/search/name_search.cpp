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
      const auto plan = [&](std::size_t edits) {
        return CandidateBlocks(
            *indexed.segment,
            {.pattern = pattern.text, .max_edits = edits, .stop = corpus_.stop()});
      };
      const Candidates candidates{*indexed.segment, plan(0), plan(pattern.max_edits)};
      ParallelForInTurns(
          corpus_, indexed.files.size(), [&](std::size_t worker, std::size_t number) {
            const std::uint32_t file = indexed.files[number];
            if (file == Corpus::Indexed::kNotHere) return;
            const std::vector<std::size_t> blocks =
                PromisingBlocks(worker, candidates, number, file);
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
    const Segment& segment;
    BlockSet exact;
    BlockSet with_typos;
  };
  // Names that may hold a typo of the query, a line each, to be scanned together.
  struct alignas(64) NameLines {
    struct Origin {
      std::size_t offset;
      std::size_t block;
      std::uint32_t line;
    };
    std::string text;
    std::vector<Origin> origins;
  };

  // The blocks in which, by the index's list of names, the file has a definition that is wanted.
  std::vector<std::size_t> PromisingBlocks(std::size_t worker, const Candidates& candidates,
                                           std::uint32_t number, std::uint32_t file) {
    const Segment& segment = candidates.segment;
    const IndexedFile& indexed = segment.files()[number];
    std::vector<std::size_t> blocks;
    const auto keep_if_wanted = [&](const std::optional<NameMatch>& match, std::size_t block,
                                    std::uint32_t line) {
      if (match &&
          hits_.Wants(worker, RankOfName(*match, indexed.Is(IndexedFile::kGenerated), file, line)))
        blocks.push_back(block);
    };
    NameLines& lines = name_lines_[worker];
    lines.text.clear();
    lines.origins.clear();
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
      const bool may_have_typo = candidates.with_typos.Has(block);
      if (!may_have_typo && !names_.IsComplete(reached)) return;
      NameMatch best{
          .distance = candidates.exact.Has(block) ? 0U : 1U,
          .misfit = name.empty() ? names_.LeastMisfit(kLongNameBytes) : names_.LeastMisfit(name),
          .span = {}};
      if (!hits_.Wants(worker, RankOfName(best, false, file, line))) return;
      if (may_have_typo && name.empty()) return blocks.push_back(block);
      if (may_have_typo) {
        lines.origins.push_back({lines.text.size(), block, line});
        lines.text.append(name) += '\n';
      }
      best.distance = 1;
      if (names_.IsComplete(reached) && hits_.Wants(worker, RankOfName(best, false, file, line))) {
        keep_if_wanted(names_.MatchAbbreviation(name), block, line);
      }
    });
    names_.matcher().ForEachMatch(lines.text, [&](const LineMatch& found) {
      const auto origin =
          std::ranges::lower_bound(lines.origins, found.line.begin, {}, &NameLines::Origin::offset);
      keep_if_wanted(names_.MatchTypo(found.line.In(lines.text)), origin->block, origin->line);
      return true;
    });
    std::ranges::sort(blocks);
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
  std::vector<NameLines> name_lines_ = std::vector<NameLines>(WorkerCount());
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
