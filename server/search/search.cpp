#include "server/search/search.h"

#include <algorithm>

#include "core/text/unicode.h"
#include "server/search/kinds/file_search.h"
#include "server/search/kinds/line_search.h"
#include "server/search/kinds/symbol_search.h"

namespace nearmiss::search {
namespace {

std::size_t DefaultEdits(std::size_t length) {
  if (length <= 3) return 0;
  if (length <= 7) return 1;
  return length <= 15 ? 2 : 3;
}

absl::Status FindHits(Corpus& corpus, const SearchRequest& request, HitLists& hits) {
  const Pattern pattern = PatternOf(request);
  if (request.kind == SearchKind::kText) return FindLines(corpus, {pattern, request.finder}, hits);

  const absl::StatusOr<Matcher> matcher = Matcher::Compile(pattern);
  if (!matcher.ok()) return matcher.status();
  const NameMatcher names(pattern, *matcher,
                          /*allows_abbreviations=*/request.max_edits != 0 && !request.whole_words);
  if (request.kind == SearchKind::kSymbol) return FindSymbols(corpus, pattern, names, hits);
  FindFiles(corpus, names, hits);
  return absl::OkStatus();
}

}  // namespace

Pattern PatternOf(const SearchRequest& request) {
  const std::u32string characters = NormalCharacters(request.query, Case::kRespect);
  const bool has_capital =
      std::ranges::any_of(characters, [](char32_t c) { return Classify(c) == CharClass::kUpper; });
  return {.text = request.query,
          .max_edits = request.max_edits.value_or(DefaultEdits(characters.size())),
          .letter_case = request.letter_case.value_or(has_capital ? Case::kRespect : Case::kIgnore),
          .metric = request.metric,
          .whole_words = request.whole_words};
}

absl::StatusOr<SearchResult> Search(
    std::span<const std::shared_ptr<const workspace::Snapshot>> snapshots,
    const SearchRequest& request) {
  Corpus corpus(snapshots, request.stop);
  HitLists hits(request.limit);
  if (absl::Status status = FindHits(corpus, request, hits); !status.ok()) return status;
  if (corpus.IsStopped()) return absl::CancelledError("the search was cancelled");

  SearchResult result{.hits = {}, .problems = corpus.Problems(), .storage = corpus.storage()};
  hits.MoveTo(result, request.kind == SearchKind::kSymbol,
              [&](std::uint32_t file) { return std::string_view(*corpus.files()[file].path); });
  return result;
}

}  // namespace nearmiss::search
