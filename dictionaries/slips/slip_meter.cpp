#include "dictionaries/slips/slip_meter.h"

#include <algorithm>
#include <array>

#include "core/distance/osa.h"
#include "core/text/utf8.h"
#include "dictionaries/lexicon/letters.h"
#include "dictionaries/slips/slip_costs.h"

namespace nearmiss::dictionaries {
namespace {

// In tenths. Most mistakes are one edit, and people look hardest at a word's first letter.
constexpr int kPerEdit = 5;
constexpr int kAtFirstLetter = 10;
constexpr int kPerAccent = 15;
constexpr int kNever = 10000;

// For an edit of the letter at `position`, counted from 1 with the edge.
int Surcharge(std::size_t position) { return kPerEdit + (position == 2 ? kAtFirstLetter : 0); }

std::string BetweenEdges(std::string_view key) {
  std::string letters(1, kWordEdge);
  letters.append(BaseLetters(key), 0, SlipMeter::kMaxLetters);
  return letters += kWordEdge;
}

std::uint32_t PackLetters(std::string_view letters) {
  std::uint32_t packed = 0;
  for (const char letter : letters) packed = packed << 8 | static_cast<unsigned char>(letter);
  return packed;
}

std::u32string AccentedLetters(std::string_view key) {
  std::u32string letters = DecodeUtf8(key);
  std::erase_if(letters, [](char32_t letter) { return BaseLetter(letter) == letter; });
  return letters;
}

}  // namespace

SlipMeter::SlipMeter(std::string_view typed)
    : key_(typed), letters_(BetweenEdges(typed)), columns_(letters_.size() + 1) {
  substitutes_.reserve(16 * letters_.size());
  LetterSlips().ForEachIn(letters_, [&](std::size_t end, const SubstringSlip& slip) {
    substitutes_.push_back({PackLetters(slip.meant), static_cast<std::uint8_t>(slip.meant.size()),
                            static_cast<std::uint8_t>(slip.typed.size()),
                            static_cast<std::uint16_t>(slip.cost + kPerEdit)});
    columns_[end].last_symbols |= 1U << SymbolOf(slip.meant.back());
    columns_[end].substitutes_end = substitutes_.size();
  });
  for (std::size_t j = 1; j < columns_.size(); ++j) {
    Column& column = columns_[j];
    column.substitutes_end = std::max(column.substitutes_end, columns_[j - 1].substitutes_end);
    const bool is_edge = j == 1 || j == letters_.size();
    column.add_cost =
        is_edge ? kNever : Surcharge(j) + AddCost(letters_[j - 2], letters_[j - 1], letters_[j]);
  }
}

// Cell (i, j) holds the cost of typing the first j letters for the first i that were meant. Both
// count the edges, which only match each other.
int SlipMeter::EditCost(std::string_view meant) const {
  std::array<std::array<int, kMaxLetters + 3>, kMaxLetters + 3> table;
  const std::string_view typed = letters_;
  std::fill_n(table[0].begin(), typed.size() + 1, kNever);
  table[0][0] = 0;
  std::uint32_t last_letters = 0;
  for (std::size_t i = 1; i <= meant.size(); ++i) {
    const char letter = meant[i - 1];
    const bool is_edge = i == 1 || i == meant.size();
    const int omit = is_edge ? kNever : Surcharge(i) + OmitCost(meant[i - 2], letter, meant[i]);
    last_letters = last_letters << 8 | static_cast<unsigned char>(letter);
    table[i][0] = kNever;
    for (std::size_t j = 1; j <= typed.size(); ++j) {
      const Column& column = columns_[j];
      int cost = std::min(table[i - 1][j] + omit, table[i][j - 1] + column.add_cost);
      if (letter == typed[j - 1]) {
        cost = std::min(cost, table[i - 1][j - 1]);
      } else if (!is_edge && j > 1) {
        if (table[i - 1][j - 1] < cost)
          cost = std::min(cost,
                          table[i - 1][j - 1] + Surcharge(i) + ReplaceCost(letter, typed[j - 1]));
        if (i > 2 && j > 2 && letter == typed[j - 2] && meant[i - 2] == typed[j - 1])
          cost = std::min(cost, table[i - 2][j - 2] + kPerEdit + SwapCost(meant[i - 2], letter));
      }
      if ((column.last_symbols >> SymbolOf(letter) & 1) != 0) {
        for (std::size_t s = columns_[j - 1].substitutes_end; s < column.substitutes_end; ++s) {
          const Substitute& slip = substitutes_[s];
          if ((last_letters ^ slip.meant) << (32 - 8 * slip.meant_size) == 0)
            cost = std::min(cost, table[i - slip.meant_size][j - slip.typed_size] + slip.cost);
        }
      }
      table[i][j] = cost;
    }
  }
  return table[meant.size()][typed.size()];
}

float SlipMeter::Cost(std::string_view meant) const {
  int cost = EditCost(BetweenEdges(meant));
  if (!IsAscii(meant) || !IsAscii(key_))
    cost += kPerAccent * OsaDistance(AccentedLetters(key_), AccentedLetters(meant));
  return static_cast<float>(cost) / 10;
}

}  // namespace nearmiss::dictionaries
