#include "core/repeats/maximal_repeats.h"

#include <algorithm>
#include <tuple>

namespace nearmiss {
namespace {

constexpr char32_t kNoLeafYet = 0xFFFFFFFE;
constexpr char32_t kSeveralCharacters = 0xFFFFFFFF;

// What is known of the leaves below a node.
struct Leaves {
  void Add(const Leaves& more) {
    const bool agrees = preceding == kNoLeafYet || preceding == more.preceding;
    preceding = agrees ? more.preceding : kSeveralCharacters;
    least_spacing = std::min(least_spacing, more.least_spacing);
  }

  char32_t preceding = kNoLeafYet;
  std::uint32_t least_spacing = UINT32_MAX;  // Between the places of a repeat that was listed.
};

struct OpenNode {
  std::uint32_t depth = 0;
  std::uint32_t first_suffix = 0;
  Leaves leaves = {};
};

// Lists the node if it is to be listed. Sorting its places costs about as much as printing them.
void CloseNode(OpenNode& node, std::uint32_t end_suffix, const CharacterSuffixes& suffixes,
               std::vector<MaximalRepeat>& repeats) {
  Leaves& leaves = node.leaves;
  if (leaves.preceding != kSeveralCharacters || leaves.least_spacing < node.depth) return;
  const std::vector<std::uint32_t> starts = SortedStarts(suffixes, node.first_suffix, end_suffix);
  for (std::size_t i = 1; i < starts.size(); ++i) {
    leaves.least_spacing = std::min(leaves.least_spacing, starts[i] - starts[i - 1]);
  }
  repeats.push_back({node.depth, starts.front(), node.first_suffix, end_suffix});
}

}  // namespace

std::vector<std::uint32_t> SortedStarts(const CharacterSuffixes& suffixes, std::size_t first,
                                        std::size_t end) {
  std::vector starts(suffixes.starts.begin() + first, suffixes.starts.begin() + end);
  std::sort(starts.begin(), starts.end());
  return starts;
}

std::vector<MaximalRepeat> FindMaximalRepeats(std::u32string_view text,
                                              const CharacterSuffixes& suffixes,
                                              std::size_t min_length) {
  // The tree is walked from the leaves up. Nodes that are too shallow count as the root.
  std::vector<MaximalRepeat> repeats;
  std::vector<OpenNode> path(1);
  for (std::uint32_t next = 1; next <= text.size(); ++next) {
    std::uint32_t depth = next < text.size() ? suffixes.common_lengths[next] : 0;
    if (depth < min_length) depth = 0;
    if (depth == 0 && path.size() == 1) continue;
    OpenNode child{.first_suffix = next - 1, .leaves = {text[suffixes.starts[next - 1] - 1]}};
    while (path.back().depth > depth) {
      path.back().leaves.Add(child.leaves);
      child = path.back();
      path.pop_back();
      CloseNode(child, next, suffixes, repeats);
    }
    if (path.back().depth < depth) path.push_back({depth, child.first_suffix});
    path.back().leaves.Add(child.leaves);
  }
  std::sort(repeats.begin(), repeats.end(), [](const MaximalRepeat& x, const MaximalRepeat& y) {
    return std::tie(y.length, x.first_start) < std::tie(x.length, y.first_start);
  });
  return repeats;
}

}  // namespace nearmiss
