#pragma once
#include <cstdint>
#include <string_view>

#include "server/syntax/types/file_type.h"

namespace nearmiss::syntax {

// A smaller file is never taken for data: it is quick to check, and may well be written by hand.
inline constexpr std::uint64_t kSmallestData = std::uint64_t{32} << 10;
// From this size on, data is not worth indexing, and a user wants to hear that it was left out.
inline constexpr std::uint64_t kLargeData = std::uint64_t{1} << 20;
// Above this size, WhyData gives the same answer for any size.
inline constexpr std::uint64_t kLargestDataThreshold = std::uint64_t{4} << 20;

// What kind of data a text of `size` bytes is, as in "data (a table)"; empty if it is none. It
// reads the first 64 KB, which `start` must hold.
std::string_view WhyData(std::string_view path, const FileType& type, std::string_view start,
                         std::uint64_t size);

}  // namespace nearmiss::syntax
