#pragma once
#include <string_view>

#include <algorithm>
#include <vector>
#include "core/text/lines.h"
#include "core/text/span.h"

namespace nearmiss::workspace {

// Two texts are the same before these spans, and after them.
struct TextChange {
  Span removed;  // Of the old text.
  Span added;    // Of the new one.
};

// The least change that turns one text into the other in one place.
TextChange ChangeBetween(std::string_view old_text, std::string_view new_text);

// Widens a change until the words in it can be counted without the text around them.
TextChange WidenedToWords(TextChange change, std::string_view old_text);

TextChange WidenedToLines(TextChange change, std::string_view old_text);

// Cuts a text into blocks of whole lines, and sets the member `size` of each.
template <typename Block>
std::vector<Block> CutIntoBlocks(std::string_view text, std::size_t block_bytes) {
  std::vector<Block> blocks;
  for (std::size_t begin = 0; begin < text.size(); begin += blocks.back().size) {
    // A short remainder joins the last block, so that edits do not leave many small blocks.
    const bool is_last = text.size() - begin < 2 * block_bytes;
    const std::size_t end =
        is_last ? text.size() : SkipLineEnd(text, FindLineEnd(text, begin + block_bytes));
    blocks.emplace_back().size = end - begin;
  }
  return blocks;
}

// Replaces the blocks of `old_text` that hold or touch the removed bytes by new ones of `new_text`.
// Touching counts, since an edit can join two lines, or a CR and an LF. Calls
// on_removed(block, its text) for each old one.
template <typename Block, typename OnRemoved>
void ReplaceChangedBlocks(std::vector<Block>& blocks, Span removed, std::string_view old_text,
                          std::string_view new_text, std::size_t block_bytes,
                          OnRemoved on_removed) {
  auto first = blocks.begin();
  std::size_t begin = 0;
  for (; first != blocks.end() && begin + first->size < removed.begin; ++first)
    begin += first->size;
  auto last = first;
  std::size_t end = begin;
  for (; last != blocks.end() && end <= removed.end; end += last++->size)
    on_removed(*last, old_text.substr(end, last->size));

  std::vector<Block> fresh = CutIntoBlocks<Block>(
      Span{begin, new_text.size() - (old_text.size() - end)}.In(new_text), block_bytes);
  if (std::ssize(fresh) == last - first) {
    std::ranges::move(fresh, first);
  } else {
    blocks.insert(blocks.erase(first, last), fresh.begin(), fresh.end());
  }
}

}  // namespace nearmiss::workspace
