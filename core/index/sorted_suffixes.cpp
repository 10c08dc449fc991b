#include "core/index/sorted_suffixes.h"

#include <divsufsort.h>

#include <new>
#include <stdexcept>

namespace nearmiss {

std::vector<std::uint32_t> SortSuffixes(std::string_view text) {
  if (text.size() > kMaxSortedTextBytes)
    throw std::length_error("cannot sort the suffixes of over 2 GB");
  std::vector<std::uint32_t> suffixes(text.size());
  if (!text.empty() && divsufsort(reinterpret_cast<const sauchar_t*>(text.data()),
                                  reinterpret_cast<saidx_t*>(suffixes.data()),
                                  static_cast<saidx_t>(text.size())) != 0) {
    throw std::bad_alloc();
  }
  return suffixes;
}

std::vector<std::uint32_t> CommonPrefixLengths(std::string_view text,
                                               std::span<const std::uint32_t> suffixes) {
  // In text order a length falls by at most one a step (Kasai et al.). Each entry of `by_position`
  // holds the preceding suffix, until the length replaces it.
  const std::size_t size = text.size();
  std::vector<std::uint32_t> by_position(size);
  for (std::size_t i = 0; i < size; ++i) by_position[suffixes[i]] = i == 0 ? size : suffixes[i - 1];
  for (std::size_t at = 0, length = 0; at < size; ++at) {
    const std::size_t other = by_position[at];
    if (other == size) length = 0;
    while (at + length < size && other + length < size && text[at + length] == text[other + length])
      ++length;
    by_position[at] = length;
    if (length > 0) --length;
  }
  std::vector<std::uint32_t> lengths(size);
  for (std::size_t i = 0; i < size; ++i) lengths[i] = by_position[suffixes[i]];
  return lengths;
}

}  // namespace nearmiss
