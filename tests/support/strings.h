#pragma once
#include <cstddef>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace nearmiss::testing {

// Every string of at most `max_length` characters of the alphabet, shortest first.
std::vector<std::u32string> AllStrings(std::u32string_view alphabet, std::size_t max_length);

std::u32string RandomString(std::mt19937& random, std::u32string_view alphabet, std::size_t length);

// Applies `edits` random insertions, deletions, substitutions and swaps.
std::u32string Mutate(std::mt19937& random, std::u32string text, std::u32string_view alphabet,
                      std::size_t edits);

}  // namespace nearmiss::testing
