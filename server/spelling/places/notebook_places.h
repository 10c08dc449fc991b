#pragma once
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "server/spelling/places/place_reader.h"

namespace nearmiss::spelling {

using ReadCellPlaces =
    absl::FunctionRef<std::vector<Place>(const PlacedText& cell, std::span<const FoundWord> words)>;

// Has each cell read as a text of its own type, and gives the places in terms of the notebook's
// JSON. A word outside the cells' sources never changes, and nothing waits for it.
std::vector<Place> PlacesInNotebook(const PlacedText& notebook, std::span<const FoundWord> words,
                                    ReadCellPlaces read);

}  // namespace nearmiss::spelling
