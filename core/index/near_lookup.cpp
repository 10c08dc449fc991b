#include "core/index/near_lookup.h"

#include <algorithm>
#include <array>

#include <utility>
#include "absl/container/inlined_vector.h"
#include "core/index/one_edit.h"
#include "core/index/string_lookup.h"

namespace nearmiss {
namespace {

using internal::LookupTable;
using internal::SumOfBytes;

// Tries each edit at each place on the key's path through the tree. Once no edit is left, the rest
// of the string must be the rest of the key, and the table answers in place of the tree.
class NearSearch {
 public:
  static constexpr std::size_t kMaxEdits = 2;
  static constexpr std::size_t kMaxKeyBytes = 64;

  struct Match {
    std::uint32_t number;
    std::uint32_t edits;

    friend auto operator<=>(const Match&, const Match&) = default;
  };
  using Matches = absl::InlinedVector<Match, 64>;

  // The key is ASCII.
  NearSearch(const FlatSuffixTree& tree, LookupTable table, std::string_view key,
             std::uint32_t max_edits, Matches& matches)
      : tree_(tree), table_(table), key_(key), max_edits_(max_edits), matches_(matches) {
    rests_[key.size()] = {0, 1};
    for (std::size_t at = key.size(); at-- > 0;) {
      const Rest& next = rests_[at + 1];
      rests_[at] = {next.sum + static_cast<unsigned char>(key[at]) * next.shift,
                    next.shift * internal::kLookupBase};
    }
  }

  // A string may be found on several paths, with more edits on some.
  void Run() {
    has_key_ = table_.Find(LookupTable::Hash(rests_[0].sum)).has_value();
    for (std::size_t at = 0; at < std::min(LookupTable::kLongestHead, key_.size()); ++at) {
      for (const std::size_t rest : {at, at + 1}) {
        for (const bool is_ascii : {false, true})
          table_.PrefetchFilter(LookupTable::HashOfTail(at + 1, is_ascii, rests_[rest].sum));
      }
    }
    if (const auto whole = tree_.Child(tree_.Root(), kStringBoundary)) Search({*whole}, 0, 0);
    LookUpGuesses();
  }

 private:
  // The end of a string's first `size` bytes, at the node or on the edge to it.
  struct Place {
    FlatSuffixTree::Node node;
    std::uint32_t size = 0;
    std::uint32_t characters = 0;
    std::uint64_t sum = 0;
    char last_byte = 0;
  };

  // Of the key from some offset on: its sum, and the factor that makes room for it in another.
  struct Rest {
    std::uint64_t sum;
    std::uint64_t shift;
  };

  // A string that may be in the table.
  struct Guess {
    std::uint64_t hash;
    std::uint32_t edits;
  };

  static Place After(const Place& place, const FlatSuffixTree::Node& node, char byte) {
    return {node, place.size + 1, place.characters + (IsContinuationByte(byte) ? 0 : 1),
            SumOfBytes({&byte, 1}, place.sum), byte};
  }

  [[nodiscard]] bool IsOnEdge(const Place& place) const {
    return place.size + 1 < tree_.Depth(place.node);
  }

  std::optional<Place> Follow(const Place& place, char byte) {
    if (IsOnEdge(place)) {
      if (tree_.Label(place.node)[place.size + 1] != byte) return std::nullopt;
      return After(place, place.node, byte);
    }
    const auto child = tree_.Child(place.node, byte);
    return child ? std::optional(After(place, *child, byte)) : std::nullopt;
  }

  template <typename Visit>
  void ForEachNextByte(const Place& place, Visit visit) {
    if (!IsOnEdge(place)) {
      tree_.ForEachChild(place.node, [](char byte) { return byte != kStringBoundary; }, visit);
    } else if (const char byte = tree_.Label(place.node)[place.size + 1]; byte != kStringBoundary) {
      visit(place.node, byte);
    }
  }

  template <typename Visit>
  void ForEachNextCharacter(const Place& place, bool beyond_ascii, Visit visit) {
    ForEachNextByte(place, [&](const FlatSuffixTree::Node& node, char byte) {
      if (IsAsciiByte(byte)) return visit(After(place, node, byte));
      if (!beyond_ascii) return;
      const int bytes = std::min(std::countl_one(static_cast<unsigned char>(byte)), 4);
      FinishCharacter(After(place, node, byte), bytes - 1, visit);
    });
  }

  [[gnu::noinline]] void FinishCharacter(const Place& place, int missing_bytes,
                                         absl::FunctionRef<void(const Place&)> visit) {
    if (missing_bytes == 0) return visit(place);
    ForEachNextByte(place, [&](const FlatSuffixTree::Node& node, char byte) {
      FinishCharacter(After(place, node, byte), missing_bytes - 1, visit);
    });
  }

  // `place` stands for the key up to `at`, with `edits` edits, and more are allowed.
  // Inserting the character that comes next anyway is left to the next place.
  [[gnu::flatten]] void Search(Place place, std::size_t at, std::uint32_t edits) {
    LookUpRest(place.sum, at, edits);
    for (;; ++at) {
      if (edits + 1 == max_edits_) {
        EndWithCharacter(place, at, at);
        if (at < key_.size()) EndWithCharacter(place, at, at + 1);
      } else {
        ForEachNextCharacter(place, /*beyond_ascii=*/true, [&](const Place& next) {
          if (at < key_.size() && next.last_byte == key_[at]) return;
          Search(next, at, edits + 1);
          if (at < key_.size()) Search(next, at + 1, edits + 1);
        });
      }
      if (at == key_.size()) return;
      AfterEdit(place, at + 1, edits);
      if (at + 1 < key_.size()) Swap(place, at, edits);
      const std::optional<Place> next = Follow(place, key_[at]);
      if (!next) return;
      place = *next;
    }
  }

  // Whether a string may have one more character after the place, and then the key from `rest` on.
  [[nodiscard]] bool MayEndWith(const Place& place, bool is_ascii, std::size_t rest) const {
    if (place.characters >= LookupTable::kLongestHead) return true;
    const std::uint64_t tail =
        LookupTable::HashOfTail(place.characters + 1, is_ascii, rests_[rest].sum);
    // The key's own tail says nothing of other strings.
    const bool is_own = has_key_ && max_edits_ == 1 && is_ascii && rest == place.characters + 1;
    return table_.MayHold(is_own ? LookupTable::HashOfSharedTail(tail) : tail);
  }

  // The last edit: a character that is not the key's at `at`, before the key from `rest` on.
  void EndWithCharacter(const Place& place, std::size_t at, std::size_t rest) {
    const bool with_others = MayEndWith(place, /*is_ascii=*/false, rest);
    if (!with_others && !MayEndWith(place, /*is_ascii=*/true, rest)) return;
    const char skipped = at < key_.size() ? key_[at] : kStringBoundary;
    ForEachNextCharacter(place, with_others, [&](const Place& next) {
      if (next.last_byte != skipped) LookUpRest(next.sum, rest, max_edits_);
    });
  }

  void Swap(const Place& place, std::size_t at, std::uint32_t edits) {
    if (edits + 1 == max_edits_) {
      const std::array swapped = {key_[at + 1], key_[at]};
      LookUpRest(SumOfBytes({swapped.data(), swapped.size()}, place.sum), at + 2, max_edits_);
    } else if (const std::optional<Place> first = Follow(place, key_[at + 1])) {
      if (const std::optional<Place> second = Follow(*first, key_[at]))
        AfterEdit(*second, at + 2, edits);
    }
  }

  void AfterEdit(const Place& place, std::size_t at, std::uint32_t edits_before) {
    if (edits_before + 1 < max_edits_) return Search(place, at, edits_before + 1);
    LookUpRest(place.sum, at, edits_before + 1);
  }

  void LookUpRest(std::uint64_t sum, std::size_t at, std::uint32_t edits) {
    const std::uint64_t hash = LookupTable::Hash(sum * rests_[at].shift + rests_[at].sum);
    table_.PrefetchFilter(hash);
    guesses_[guess_count_++] = {hash, edits};
    if (guess_count_ == guesses_.size()) LookUpGuesses();
  }

  // Many at a time, so that the waits for memory overlap.
  [[gnu::noinline]] void LookUpGuesses() {
    std::size_t kept = 0;
    for (const Guess guess : std::span(guesses_).first(std::exchange(guess_count_, 0))) {
      guesses_[kept] = guess;
      kept += table_.MayHold(guess.hash) ? 1 : 0;
    }
    for (const Guess& guess : std::span(guesses_).first(kept)) table_.PrefetchSlot(guess.hash);
    for (const Guess& guess : std::span(guesses_).first(kept)) {
      if (const std::optional<std::uint32_t> found = table_.Find(guess.hash))
        matches_.push_back({*found, guess.edits});
    }
  }

  const FlatSuffixTree& tree_;
  const LookupTable table_;
  const std::string_view key_;
  const std::uint32_t max_edits_;
  Matches& matches_;
  std::array<Rest, kMaxKeyBytes + 1> rests_;
  std::array<Guess, 128> guesses_;
  std::size_t guess_count_ = 0;
  bool has_key_ = false;
};

}  // namespace

void LookUpStringsNear(const FlatSuffixTree& tree, std::span<const std::uint32_t> lookup,
                       std::string_view key, std::size_t max_edits,
                       absl::FunctionRef<void(std::uint32_t, std::size_t)> visit) {
  if (max_edits > NearSearch::kMaxEdits || key.size() > NearSearch::kMaxKeyBytes || !IsAscii(key))
    return ForEachStringNearKey(tree, key, max_edits, visit);
  if (max_edits == 0) {
    if (const std::optional<std::uint32_t> number = LookUpString(tree, lookup, key))
      visit(*number, 0);
    return;
  }
  NearSearch::Matches matches;
  NearSearch(tree, LookupTable(lookup), key, max_edits, matches).Run();
  std::ranges::sort(matches);
  for (std::size_t i = 0; i < matches.size(); ++i) {
    if (i == 0 || matches[i].number != matches[i - 1].number)
      visit(matches[i].number, matches[i].edits);
  }
}

}  // namespace nearmiss
