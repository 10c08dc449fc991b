#include "core/index/string_lookup.h"

#include <algorithm>

#include "core/text/utf8.h"

namespace nearmiss {

std::vector<std::uint32_t> BuildStringLookup(std::span<const std::string_view> strings) {
  using internal::LookupTable;
  using internal::SumOfBytes;
  const std::size_t slots =
      std::bit_ceil(strings.size() * 3 / 2 + LookupTable::kSlotsPerFilterWord);
  std::vector<std::uint32_t> lookup(LookupTable::WordsFor(slots));
  const LookupTable table(lookup);
  const auto add_to_filter = [&](std::uint64_t hash) {
    lookup[table.FilterWord(hash)] |= LookupTable::FilterBits(hash);
  };
  for (std::uint32_t number = 0; number < strings.size(); ++number) {
    const std::string_view string = strings[number];
    const std::uint64_t hash = LookupTable::Hash(SumOfBytes(string));
    std::size_t at = table.FirstSlot(hash);
    while (lookup[2 * at] != 0) at = table.NextSlot(at);
    std::ranges::copy(table.SlotFor(hash, number), &lookup[2 * at]);
    add_to_filter(hash);
    std::size_t tail = 0;
    for (std::size_t head = 1; head <= LookupTable::kLongestHead && tail < string.size(); ++head) {
      const bool is_ascii = IsAsciiByte(string[tail]);
      ++tail;
      while (tail < string.size() && IsContinuationByte(string[tail])) ++tail;
      const std::uint64_t of_tail =
          LookupTable::HashOfTail(head, is_ascii, SumOfBytes(string.substr(tail)));
      add_to_filter(table.MayHold(of_tail) ? LookupTable::HashOfSharedTail(of_tail) : of_tail);
    }
  }
  return lookup;
}

}  // namespace nearmiss
