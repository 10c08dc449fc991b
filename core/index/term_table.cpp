#include "core/index/term_table.h"

#include <utility>

namespace nearmiss {

std::uint32_t TermTable::Insert(std::size_t slot, std::uint64_t head, std::string_view term) {
  const auto number = static_cast<std::uint32_t>(size());
  slots_[slot] = {head, static_cast<std::uint32_t>(term.size()), number};
  text_.append(term);
  starts_.push_back(text_.size());
  if (2 * size() <= slots_.size()) return number;

  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
  --shift_;
  for (const Slot& moved : old) {
    if (moved.number == kFree) continue;
    std::size_t i = Hash(moved.head, Term(moved.number)) >> shift_;
    while (slots_[i].number != kFree) i = (i + 1) & (slots_.size() - 1);
    slots_[i] = moved;
  }
  return number;
}

}  // namespace nearmiss
