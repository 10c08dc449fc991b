#include "server/search/kinds/file_search.h"

#include <algorithm>
#include <bitset>

#include "server/base/threads/parallel.h"
#include "server/search/kinds/name_batch.h"
#include "server/syntax/origin/generated.h"

namespace nearmiss::search {
namespace {

constexpr std::size_t kPathsPerBatch = 256;

void MatchPaths(std::span<const Corpus::File> files, std::uint32_t first, const NameMatcher& names,
                std::size_t worker, HitLists& hits) {
  const auto path_of = [&](std::size_t i) {
    return std::string_view(*files[i].path).substr(files[i].root_length);
  };
  NameBatch batch;
  for (std::size_t i = 0; i < files.size(); ++i) batch.Add(path_of(i));
  std::bitset<kPathsPerBatch> may_have_typo;
  batch.TakeCandidates(names.matcher().finder(),
                       [&](std::size_t i, std::string_view) { may_have_typo.set(i); });

  for (std::size_t i = 0; i < files.size(); ++i) {
    const std::string_view path = path_of(i);
    if (!may_have_typo[i] && !(hits.Wants(worker, {.distance = 1}) && names.MayAbbreviate(path)))
      continue;
    if (!hits.Wants(worker,
                    {.distance = may_have_typo[i] ? 0U : 1U, .penalty = names.LeastPenalty(path)}))
      continue;
    const std::optional<NameMatch> match =
        may_have_typo[i] ? names.Match(path) : names.MatchAbbreviation(path);
    if (match && hits.Wants(worker, RankOf(*match, false, first + i, 0))) {
      hits.Add(worker, RankOf(*match, syntax::WhyGenerated(path, "").has_value(), first + i, 0),
               path, match->span);
    }
  }
}

}  // namespace

void FindFiles(const Corpus& corpus, const NameMatcher& names, HitLists& hits) {
  const std::span<const Corpus::File> files = corpus.files();
  base::ParallelFor((files.size() + kPathsPerBatch - 1) / kPathsPerBatch, [&](std::size_t worker,
                                                                              std::size_t batch) {
    if (corpus.IsStopped()) return;
    const std::size_t first = batch * kPathsPerBatch;
    MatchPaths(files.subspan(first, std::min(kPathsPerBatch, files.size() - first)), first, names,
               worker, hits);
  });
}

}  // namespace nearmiss::search
