#include "core/scan/finders/indexed_finders.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/index/descent.h"
#include "core/index/fm_index.h"
#include "core/index/linked_suffix_tree.h"
#include "core/scan/finders/backward_search.h"
#include "core/text/lines.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace {

// An index takes many times the memory of its text, so a part has about this many characters.
constexpr std::size_t kPartCharacters = std::size_t{1} << 18;

// Some lines in normal form, or pieces of them, each followed by a line feed.
struct Part {
  [[nodiscard]] std::u32string_view Piece(std::size_t number) const {
    const std::size_t begin = number == 0 ? 0 : ends[number - 1] + 1;
    return std::u32string_view(text).substr(begin, ends[number] - begin);
  }

  std::u32string text;
  std::vector<std::size_t> ends;  // Where the line feeds are.
  std::vector<Span> lines;        // The line that each piece is from.
};

// Sets is_hit[i] for each piece i that holds the pattern.
using SearchPart = void (*)(const Part& part, const NormalPattern& pattern,
                            std::vector<bool>& is_hit);

void SearchFmIndex(const Part& part, const NormalPattern& pattern, std::vector<bool>& is_hit) {
  const FmIndex index(part.text);
  SearchBackward(index, pattern, [&](FmIndex::Range range) {
    for (std::uint32_t suffix = range.begin; suffix < range.end; ++suffix) {
      const auto end = std::lower_bound(part.ends.begin(), part.ends.end(), index.StartOf(suffix));
      if (end != part.ends.end()) is_hit[end - part.ends.begin()] = true;
    }
  });
}

void SearchSuffixTree(const Part& part, const NormalPattern& pattern, std::vector<bool>& is_hit) {
  LinkedSuffixTree tree;
  for (std::size_t piece = 0; piece < part.ends.size(); ++piece) {
    tree.Add(EncodeUtf8(part.Piece(piece)));
  }
  Descend(tree, {pattern.characters, pattern.max_edits, pattern.has_swaps()},
          [&](LinkedSuffixTree::Node node, std::size_t) {
            tree.ForEachString(node, [&](std::uint32_t piece) { is_hit[piece] = true; });
          });
}

class IndexingFinder final : public LineFinder {
 public:
  IndexingFinder(SearchPart search, NormalPattern pattern, Case letter_case)
      : search_(search), pattern_(std::move(pattern)), letter_case_(letter_case) {}

  void ForEachCandidate(std::string_view text, absl::FunctionRef<bool(Span)> visit) const override {
    // The pieces of a long line overlap by the longest match.
    const std::size_t overlap = pattern_.characters.size() + pattern_.max_edits;
    Part part;
    std::size_t unreported = 0;
    for (Span line; line.begin < text.size(); line.begin = SkipLineEnd(text, line.end)) {
      line.end = FindLineEnd(text, line.begin);
      const std::u32string characters = NormalCharacters(line.In(text), letter_case_);
      for (std::size_t begin = 0; begin <= characters.size(); begin += kPartCharacters) {
        part.text.append(characters, begin, kPartCharacters + overlap);
        part.ends.push_back(part.text.size());
        part.lines.push_back(line);
        part.text += U'\n';
        if (part.text.size() < kPartCharacters) continue;
        if (!Report(std::exchange(part, {}), unreported, visit)) return;
      }
    }
    Report(part, unreported, visit);
  }

 private:
  // Visits the part's matching lines that start at or after `unreported`, and moves that on.
  bool Report(const Part& part, std::size_t& unreported,
              absl::FunctionRef<bool(Span)> visit) const {
    std::vector<bool> is_hit(part.lines.size());
    search_(part, pattern_, is_hit);
    for (std::size_t piece = 0; piece < is_hit.size(); ++piece) {
      const Span line = part.lines[piece];
      if (!is_hit[piece] || line.begin < unreported) continue;
      if (!visit(line)) return false;
      unreported = line.end + 1;
    }
    return true;
  }

  SearchPart search_;
  NormalPattern pattern_;
  Case letter_case_;
};

}  // namespace

std::shared_ptr<const LineFinder> MakeFmIndexFinder(const NormalPattern& pattern,
                                                    Case letter_case) {
  return std::make_shared<IndexingFinder>(SearchFmIndex, pattern, letter_case);
}

std::shared_ptr<const LineFinder> MakeSuffixTreeFinder(const NormalPattern& pattern,
                                                       Case letter_case) {
  return std::make_shared<IndexingFinder>(SearchSuffixTree, pattern, letter_case);
}

}  // namespace nearmiss
