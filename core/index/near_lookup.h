#pragma once
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "core/index/flat_suffix_tree.h"

namespace nearmiss {

// Calls visit(number, edits) as ForEachStringNearKey does. For an ASCII key and up to two edits it
// is several times as fast: the tree gives the edits to try, and the table finds the string.
// `lookup` is the BuildStringLookup of the tree's strings.
void LookUpStringsNear(const FlatSuffixTree& tree, std::span<const std::uint32_t> lookup,
                       std::string_view key, std::size_t max_edits,
                       absl::FunctionRef<void(std::uint32_t, std::size_t)> visit);

}  // namespace nearmiss
