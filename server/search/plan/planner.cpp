#include "server/search/plan/planner.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "absl/container/node_hash_map.h"
#include "core/text/normalize.h"
#include "server/search/plan/fragment.h"
#include "server/workspace/index/token_family.h"

namespace nearmiss::search {
namespace {

// Replaces each character of the pattern that is not in the token family being planned. Making
// characters equal never raises a distance, so no match is lost.
constexpr char32_t kSeparator = U' ';

// The ways to cut a piece into tokens grow with its length to the power of its edits.
constexpr std::size_t kMaxPieceEdits = 2;
constexpr std::size_t kMaxPieceLength = 32;
constexpr std::size_t kMaxPieces = 64;
// Rough nanoseconds for a cover whose pieces have 0, 1 and 2 edits.
constexpr std::array<std::size_t, kMaxPieceEdits + 1> kCoverCost = {0, 500'000, 4'000'000};
// A cover with fewer characters for each edit that it rules out is tried only as a last resort.
constexpr std::size_t kSelectiveLength = 4;

struct PatternPiece {
  std::u32string_view text;
  std::size_t edits;
};

// Pieces of which one must occur within its own edits wherever the pattern occurs within
// `max_edits`. One character is left out between neighbours, so that no swap damages two. Empty if
// they do not fit.
std::vector<PatternPiece> Cover(std::u32string_view pattern, std::size_t max_edits,
                                std::size_t piece_edits, bool is_mirrored) {
  const std::size_t count = (max_edits + piece_edits + 1) / (piece_edits + 1);
  if (count > kMaxPieces || pattern.size() < count + max_edits) return {};
  std::vector<PatternPiece> pieces(count, {{}, piece_edits});
  (is_mirrored ? pieces.front() : pieces.back()).edits = max_edits % (piece_edits + 1);
  const std::size_t characters = pattern.size() - (count - 1);
  std::size_t shares = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t begin = characters * shares / (max_edits + 1);
    shares += pieces[i].edits + 1;
    pieces[i].text = pattern.substr(
        begin + i, std::min(characters * shares / (max_edits + 1) - begin, kMaxPieceLength));
  }
  return pieces;
}

// `Source` is a Segment or a DocumentIndex.
template <typename Source>
class Planner {
 public:
  Planner(const Source& source, const PlanQuery& query, std::size_t max_piece_edits)
      : source_(source),
        query_(query),
        max_piece_edits_(max_piece_edits),
        open_(BlockSet::All(source.blocks().size())),
        kept_(0) {}

  // By their tokens alone: the caller adds the blocks that hold kUnindexedToken.
  BlockSet Candidates() && {
    std::u32string pattern = NormalCharacters(query_.pattern, Case::kIgnore);
    if (query_.stands_alone) pattern = kSeparator + pattern + kSeparator;
    NarrowBy(workspace::TokenFamily::kWide, pattern);
    NarrowBy(workspace::TokenFamily::kNarrow, pattern);
    return std::move(open_);
  }

 private:
  // A sparse BlockSet: the index and the bits of each 64-bit word that is not 0.
  using SparseBlocks = std::vector<std::pair<std::size_t, std::uint64_t>>;

  // Narrows the candidates by covers of pieces with ever more edits, for as long as that pays.
  void NarrowBy(workspace::TokenFamily family, std::u32string pattern) {
    const auto is_foreign = [&](char32_t character) {
      return workspace::FamilyOf(character) != family;
    };
    if (std::ranges::all_of(pattern, is_foreign)) return;
    std::ranges::replace_if(pattern, is_foreign, kSeparator);
    max_character_bytes_ = family == workspace::TokenFamily::kNarrow ? 2 : 4;
    const std::size_t k = query_.max_edits;
    const std::size_t last = std::min(k, max_piece_edits_);
    const bool has_short_shares = pattern.size() < (k + 1) * kSelectiveLength + k;
    for (std::size_t edits = 0; edits <= last; ++edits) {
      if (has_short_shares && edits < last && (k <= kMaxPieceEdits || edits == 0)) continue;
      const bool is_uneven = (k + 1) % (edits + 1) != 0;
      for (int mirrored = 0; mirrored <= (is_uneven ? 1 : 0); ++mirrored) {
        if (has_narrowed_ && open_.Count() * query_.block_cost <= kCoverCost[edits]) break;
        Narrow(Cover(pattern, k, edits, mirrored != 0));
      }
    }
  }

  void Narrow(const std::vector<PatternPiece>& pieces) {
    if (pieces.empty()) return;
    kept_ = BlockSet(open_.end());
    open_count_ = open_.Count();
    for (const PatternPiece& piece : pieces) Cut(piece.text, piece.edits, /*starts_token=*/false);
    open_ = std::move(kept_);
    has_narrowed_ = true;
  }

  // Goes through the ways in which matching text may be cut by separators. Each way is a chain of
  // fragments that a block must all meet.
  void Cut(std::u32string_view rest, std::size_t edits, bool starts_token) {
    if (open_count_ == 0 || query_.stop.stop_requested()) return;
    Link(rest, edits, starts_token, /*ends_token=*/false, [&] { KeepBlocksOfChain(); });

    const auto cut = [&](std::u32string_view token, std::u32string_view after, std::size_t cost) {
      for (std::size_t inside = 0; cost + inside <= edits; ++inside) {
        Link(token, inside, starts_token, /*ends_token=*/true,
             [&] { Cut(after, edits - cost - inside, true); });
      }
    };
    for (std::size_t at = 0; at < rest.size(); ++at) {
      const std::u32string_view token = rest.substr(0, at);
      const bool is_separator = rest[at] == kSeparator;
      cut(token, rest.substr(at + 1), is_separator ? 0 : 1);  // Kept, or put for a letter.
      if (edits == 0) continue;
      cut(token, rest.substr(at), 1);  // Inserted.
      if (at + 1 == rest.size() || is_separator == (rest[at + 1] == kSeparator)) continue;
      if (is_separator) {  // Swapped with a letter.
        cut(std::u32string(token) + rest[at + 1], rest.substr(at + 2), 1);
      } else {
        cut(token, rest[at] + std::u32string(rest.substr(at + 2)), 1);
      }
    }
  }

  // Runs `go_on` with one more fragment in the chain, unless no token can match it.
  template <typename GoOn>
  void Link(std::u32string_view text, std::size_t edits, bool starts_token, bool ends_token,
            GoOn go_on) {
    if (static_cast<std::size_t>(std::ranges::count(text, kSeparator)) > edits) return;
    key_.assign(text).push_back(
        static_cast<char32_t>(edits << 2 | (starts_token ? 2 : 0) | (ends_token ? 1 : 0)));
    auto& [key, fragment] = *fragments_.try_emplace(key_).first;
    if (!fragment) {
      fragment.emplace(source_,
                       DescentQuery{.pattern = std::u32string_view(key).substr(0, text.size()),
                                    .max_edits = edits,
                                    .starts_string = starts_token,
                                    .ends_string = ends_token,
                                    .max_character_bytes = max_character_bytes_});
    }
    if (fragment->state() == Fragment::State::kNowhere) return;
    chain_.push_back(&*fragment);
    go_on();
    chain_.pop_back();
  }

  // Applies the chain's fragments, cheapest first, until the next costs more than it could save.
  void KeepBlocksOfChain() {
    absl::InlinedVector<Fragment*, 8> waiting(chain_.begin(), chain_.end());
    const auto is_nowhere = [](const Fragment* f) {
      return f->state() == Fragment::State::kNowhere;
    };
    if (std::ranges::any_of(waiting, is_nowhere)) return;
    bool is_filtered = false;
    std::size_t count = open_count_;
    while (!waiting.empty() && count > 0) {
      auto* next = std::ranges::min_element(
          waiting, {}, [](const Fragment* f) { return std::pair(f->NextCost(), f->weight()); });
      Fragment& fragment = **next;
      if (fragment.state() == Fragment::State::kNowhere) return;
      if (fragment.state() == Fragment::State::kBlocksFound) {
        count = is_filtered ? Intersect(fragment.blocks()) : SelectOpen(fragment.blocks());
        is_filtered = true;
        waiting.erase(next);
      } else if (fragment.state() == Fragment::State::kAnywhere) {
        waiting.erase(next);
      } else if (!fragment.StepIfWorthwhile(count * query_.block_cost)) {
        break;
      }
    }
    if (!is_filtered) SelectOpen(open_);
    for (const auto& [index, bits] : selected_) {
      kept_.words()[index] |= bits;
      open_.words()[index] &= ~bits;
    }
    open_count_ -= count;
  }

  std::size_t SelectOpen(const BlockSet& blocks) {
    selected_.clear();
    std::size_t count = 0;
    for (std::size_t index = 0; index < blocks.words().size(); ++index) {
      if (const std::uint64_t bits = blocks.words()[index] & open_.words()[index]) {
        selected_.emplace_back(index, bits);
        count += std::popcount(bits);
      }
    }
    return count;
  }

  std::size_t Intersect(const BlockSet& blocks) {
    std::size_t count = 0;
    std::size_t size = 0;
    for (const auto& [index, old_bits] : selected_) {
      if (const std::uint64_t bits = old_bits & blocks.words()[index]) {
        selected_[size++] = {index, bits};
        count += std::popcount(bits);
      }
    }
    selected_.resize(size);
    return count;
  }

  const Source& source_;
  const PlanQuery& query_;
  const std::size_t max_piece_edits_;
  // While a cover is applied, blocks that pass it move from `open_` to `kept_`.
  BlockSet open_;
  BlockSet kept_;
  std::size_t open_count_ = 0;
  bool has_narrowed_ = false;
  int max_character_bytes_ = 0;

  absl::node_hash_map<std::u32string, std::optional<Fragment>> fragments_;
  std::u32string key_;
  std::vector<Fragment*> chain_;
  SparseBlocks selected_;
};

}  // namespace

BlockSet CandidateBlocks(const workspace::Segment& segment, const PlanQuery& query) {
  BlockSet blocks = Planner(segment, query, kMaxPieceEdits).Candidates();
  if (const auto unindexed = FindString(segment.tokens().terms(), workspace::kUnindexedToken)) {
    segment.tokens().ForEachPosting(*unindexed,
                                    [&](std::uint32_t block, std::uint64_t) { blocks.Add(block); });
  }
  return blocks;
}

BlockSet CandidateBlocks(const workspace::DocumentIndex& document, const PlanQuery& query) {
  // Pieces with edits are worth their descents only where there is much to scan.
  const std::size_t scan_cost = document.blocks().size() * query.block_cost;
  const std::size_t piece_edits = scan_cost > kCoverCost[2] ? 2 : scan_cost > kCoverCost[1] ? 1 : 0;
  BlockSet blocks = Planner(document, query, piece_edits).Candidates();
  if (const auto unindexed = FindString(document.tree(), workspace::kUnindexedToken))
    document.ForEachBlockWith(*unindexed, [&](std::size_t block) { blocks.Add(block); });
  return blocks;
}

}  // namespace nearmiss::search
