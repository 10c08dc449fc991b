#include "server/search/completion.h"

#include <algorithm>
#include <mutex>
#include <tuple>

#include "absl/container/flat_hash_map.h"
#include "core/index/descent.h"
#include "core/index/edit_automaton.h"
#include "core/scan/matcher.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "server/base/threads/parallel.h"
#include "server/search/corpus.h"
#include "server/search/plan/planner.h"
#include "server/search/search.h"
#include "server/syntax/names/identifiers.h"

namespace nearmiss::search {
namespace {

constexpr std::size_t kMaxCompletionEdits = 2;
constexpr std::size_t kMaxCompletionBytes = workspace::DocumentIndex::kMaxIdentifierBytes;
// The most that is read at each edit distance.
constexpr std::size_t kSampledBlocks = 600;
constexpr std::size_t kSampledUnindexedFiles = 300;

// About kSampledBlocks of the blocks, evenly spread.
BlockSet SampleOf(const BlockSet& blocks) {
  const std::size_t step = blocks.Count() / kSampledBlocks + 1;
  BlockSet sample(blocks.end());
  for (std::size_t block = blocks.Next(0), i = 0; block != blocks.end();
       block = blocks.Next(block + 1)) {
    if (i++ % step == 0) sample.Add(block);
  }
  return sample;
}

class Completer {
 public:
  Completer(Corpus& corpus, std::string_view prefix)
      : corpus_(corpus), prefix_(prefix), folded_(NormalCharacters(prefix, Case::kIgnore)) {}

  // Gathers the names whose start is exactly `edits` from the prefix.
  void Gather(std::size_t edits) {
    const absl::StatusOr<Matcher> matcher = Matcher::Compile({std::string(prefix_), edits});
    if (!matcher.ok()) return;
    const auto scan = [&](const Passage& passage) { return Scan(*matcher, edits, passage); };
    base::ParallelFor(corpus_.unindexed().size(), [&](std::size_t worker, std::size_t i) {
      const std::uint32_t file = corpus_.unindexed()[i];
      const workspace::Buffer* buffer = corpus_.files()[file].buffer;
      if (buffer != nullptr ? !GatherFromTree(*buffer, edits) : i < kSampledUnindexedFiles)
        corpus_.ReadWhole(worker, file, scan);
    });
    const std::string at_token_start = Concat(" ", prefix_);
    for (const Corpus::Indexed& indexed : corpus_.indexed()) {
      const BlockSet blocks = SampleOf(
          CandidateBlocks(*indexed.segment,
                          {.pattern = at_token_start, .max_edits = edits, .stop = corpus_.stop()}));
      Corpus::ForEachFileWith(indexed, blocks, [&](std::size_t worker, std::uint32_t file) {
        if (corpus_.files()[file].listed->IsIndexedAs(workspace::IndexedFile::kLargeData))
          return true;
        corpus_.ReadBlocks(
            worker, file, [&](std::size_t block) { return blocks.Has(block); }, scan);
        return !corpus_.IsStopped();
      });
    }
  }

  [[nodiscard]] std::size_t size() const { return names_.size(); }

  [[nodiscard]] std::vector<std::string> Best(std::size_t limit) const {
    std::vector<std::tuple<std::size_t, bool, bool, std::ptrdiff_t, std::string_view>> ranked;
    ranked.reserve(names_.size());
    for (const auto& [name, seen] : names_) {
      ranked.emplace_back(seen.edits, seen.edits == 0 && !name.starts_with(prefix_),
                          !seen.is_in_buffer, -seen.count, name);
    }
    std::ranges::sort(ranked);
    std::vector<std::string> best;
    for (std::size_t i = 0; i < ranked.size() && i < limit; ++i)
      best.emplace_back(std::get<4>(ranked[i]));
    return best;
  }

 private:
  struct Seen {
    std::size_t edits = 0;
    bool is_in_buffer = false;
    std::ptrdiff_t count = 0;
  };

  // The least distance from the prefix to a start of the name, if within the automaton's bound.
  static std::optional<std::size_t> PrefixDistance(EditAutomaton& automaton,
                                                   std::string_view name) {
    std::string normal;
    if (!IsAscii(name)) name = normal = NormalKey(name);
    std::optional<std::size_t> least;
    for (std::size_t at = 0, length = 0;
         at < name.size() && automaton.Read(length, FoldCase(DecodeNext(name, at)));) {
      const std::optional<std::size_t> distance = automaton.Distance(++length);
      if (distance && (!least || distance < least)) least = distance;
    }
    return least;
  }

  // False if the buffer has to be scanned instead.
  bool GatherFromTree(const workspace::Buffer& buffer, std::size_t edits) {
    if (!buffer.index) return false;
    workspace::DocumentIndex& index = *buffer.index;
    const std::unique_lock index_lock = index.LockAt(buffer.text);
    if (!index.IndexBlocks()) return false;
    EditAutomaton automaton(folded_, edits, /*swaps=*/true);
    const std::lock_guard lock(mutex_);
    const auto add = [&](std::string_view name, std::size_t uses) {
      if (name != prefix_ && PrefixDistance(automaton, name) == edits) Add(name, edits, true, uses);
    };
    Descend(index.tree(), {.pattern = folded_, .max_edits = edits, .starts_string = true},
            [&](LinkedSuffixTree::Node node, std::size_t) {
              index.tree().ForEachString(
                  node, [&](std::uint32_t string) { index.ForEachIdentifierOf(string, add); });
            });
    return true;
  }

  // With the lock held.
  void Add(std::string_view name, std::size_t edits, bool is_in_buffer, std::size_t uses) {
    Seen& seen = names_[AbslView(name)];
    seen.edits = edits;
    seen.is_in_buffer |= is_in_buffer;
    seen.count += static_cast<std::ptrdiff_t>(uses);
  }

  bool Scan(const Matcher& matcher, std::size_t edits, const Passage& passage) {
    EditAutomaton automaton(folded_, edits, /*swaps=*/true);
    std::vector<std::string_view> found;
    matcher.ForEachMatch(passage.text, [&](const LineMatch& match) {
      const std::string_view line = match.line.In(passage.text);
      syntax::ForEachIdentifier(line, [&](Span span) {
        const std::string_view name = span.In(line);
        if (name.size() <= kMaxCompletionBytes && name != prefix_ &&
            PrefixDistance(automaton, name) == edits)
          found.push_back(name);
      });
      return true;
    });
    const std::lock_guard lock(mutex_);
    for (const std::string_view name : found)
      Add(name, edits, corpus_.files()[passage.file].buffer != nullptr, 1);
    return true;
  }

  Corpus& corpus_;
  std::string_view prefix_;
  std::u32string folded_;
  std::mutex mutex_;
  absl::flat_hash_map<std::string, Seen> names_;
};

}  // namespace

std::vector<std::string> Complete(
    std::span<const std::shared_ptr<const workspace::Snapshot>> snapshots, std::string_view prefix,
    std::size_t limit, const std::stop_token& stop) {
  if (prefix.size() > kMaxCompletionBytes) return {};
  Corpus corpus(snapshots, stop);
  Completer completer(corpus, prefix);
  const std::size_t max_edits =
      std::min(PatternOf({.query = std::string(prefix)}).max_edits, kMaxCompletionEdits);
  for (std::size_t edits = 0; edits <= max_edits && completer.size() < limit && !corpus.IsStopped();
       ++edits) {
    completer.Gather(edits);
  }
  return completer.Best(limit);
}

}  // namespace nearmiss::search
