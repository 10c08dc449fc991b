#pragma once
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "server/settings/settings.h"
#include "server/spelling/places/place.h"
#include "server/spelling/places/word_finder.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::spelling {

struct PlacedText {
  std::string_view text;
  const syntax::FileType& type;
  std::string_view path;  // From the workspace's root.
  const std::shared_ptr<const settings::Settings>& settings;
};

// One place for each word, which must be in the order of the text. Takes linear time.
std::vector<Place> ReadPlaces(const PlacedText& source, std::span<const FoundWord> words);

}  // namespace nearmiss::spelling
