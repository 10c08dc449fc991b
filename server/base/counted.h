#pragma once
#include <cstddef>
#include <string>
#include <string_view>

#include "core/text/strings.h"

namespace nearmiss::base {

// "1 word", "2 words".
inline std::string Counted(std::size_t count, std::string_view noun) {
  return Concat(count, " ", noun, count == 1 ? "" : "s");
}

// "3 places in 1 file".
inline std::string PlacesInFiles(std::size_t places, std::size_t files) {
  return Concat(Counted(places, "place"), " in ", Counted(files, "file"));
}

}  // namespace nearmiss::base
