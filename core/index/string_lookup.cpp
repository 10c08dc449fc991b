#include "core/index/string_lookup.h"

#include <algorithm>
#include <array>

#include "absl/container/inlined_vector.h"
#include "core/index/one_edit.h"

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
    if (const auto whole = tree_.Child(tree_.Root(), kStringBoundary)) Search({*whole}, 0, 0);
  }

 private:
  // The end of a string's first `size` bytes, at the node or on the edge to it.
  struct Place {
    FlatSuffixTree::Node node;
    std::size_t size = 0;
    std::uint64_t sum = 0;
  };

  // Of the key from some offset on: its sum, and the factor that makes room for it in another.
  struct Rest {
    std::uint64_t sum;
    std::uint64_t shift;
  };

  Place After(const Place& place, const FlatSuffixTree::Node& node, char byte) {
    start_[place.size] = byte;
    return {node, place.size + 1, SumOfBytes({&byte, 1}, place.sum)};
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

  // `place` stands for the key up to `at`, with `edits` edits, and more are allowed.
  void Search(Place place, std::size_t at, std::uint32_t edits) {
    LookUpRest(place.size, place.sum, at, edits);
    for (;; ++at) {
      ForEachNextByte(place, [&](const FlatSuffixTree::Node& node, char byte) {
        const Place next = After(place, node, byte);
        if (IsAsciiByte(byte)) return InsertOrReplace(next, at, edits);
        ReadCharacter(next, std::countl_one(static_cast<unsigned char>(byte)) - 1, at, edits);
      });
      if (at == key_.size()) return;
      AfterEdit(place, at + 1, edits);
      if (at + 1 < key_.size()) Swap(place, at, edits);
      const std::optional<Place> next = Follow(place, key_[at]);
      if (!next) return;
      place = *next;
    }
  }

  void ReadCharacter(const Place& place, int missing_bytes, std::size_t at, std::uint32_t edits) {
    if (missing_bytes <= 0) return InsertOrReplace(place, at, edits);
    ForEachNextByte(place, [&](const FlatSuffixTree::Node& node, char byte) {
      ReadCharacter(After(place, node, byte), std::min(missing_bytes, 3) - 1, at, edits);
    });
  }

  void InsertOrReplace(const Place& place, std::size_t at, std::uint32_t edits) {
    const bool is_same = at < key_.size() && start_[place.size - 1] == key_[at];
    if (is_same) return;  // Such an insertion is found a byte later.
    AfterEdit(place, at, edits);
    if (at < key_.size()) AfterEdit(place, at + 1, edits);
  }

  void Swap(const Place& place, std::size_t at, std::uint32_t edits) {
    if (const std::optional<Place> first = Follow(place, key_[at + 1])) {
      if (const std::optional<Place> second = Follow(*first, key_[at]))
        AfterEdit(*second, at + 2, edits);
    }
  }

  void AfterEdit(const Place& place, std::size_t at, std::uint32_t edits_before) {
    if (edits_before + 1 < max_edits_) return Search(place, at, edits_before + 1);
    LookUpRest(place.size, place.sum, at, edits_before + 1);
  }

  void LookUpRest(std::size_t size, std::uint64_t sum, std::size_t at, std::uint32_t edits) {
    const std::uint64_t hash = LookupTable::Hash(sum * rests_[at].shift + rests_[at].sum);
    if (table_.MayHold(hash)) [[unlikely]]
      Confirm(hash, size, at, edits);
  }

  [[gnu::noinline]] void Confirm(std::uint64_t hash, std::size_t size, std::size_t at,
                                 std::uint32_t edits) {
    const std::string_view rest = key_.substr(at);
    const std::optional<std::uint32_t> found = table_.Find(hash, [&](std::uint32_t number) {
      const std::string_view string = tree_.String(number);
      return string.size() == size + rest.size() && string.ends_with(rest) &&
             string.starts_with(std::string_view(start_.data(), size));
    });
    if (found) matches_.push_back({*found, edits});
  }

  const FlatSuffixTree& tree_;
  const LookupTable table_;
  const std::string_view key_;
  const std::uint32_t max_edits_;
  Matches& matches_;
  std::array<Rest, kMaxKeyBytes + 1> rests_;
  std::array<char, kMaxKeyBytes + 4 * kMaxEdits> start_;  // The bytes of the path so far.
};

}  // namespace

std::vector<std::uint32_t> BuildStringLookup(std::span<const std::string_view> strings) {
  const std::size_t slots =
      std::bit_ceil(strings.size() * 3 / 2 + LookupTable::kSlotsPerFilterWord);
  std::vector<std::uint32_t> lookup(slots + slots / LookupTable::kSlotsPerFilterWord);
  const LookupTable table(lookup);
  for (std::uint32_t number = 0; number < strings.size(); ++number) {
    const std::uint64_t hash = LookupTable::Hash(SumOfBytes(strings[number]));
    std::uint32_t at = table.FirstSlot(hash);
    while (lookup[at] != 0) at = table.NextSlot(at);
    lookup[at] = table.Fingerprint(hash) | (number + 1);
    lookup[table.FilterWord(hash)] |= LookupTable::FilterBits(hash);
  }
  return lookup;
}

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
