#pragma once
#include <cstddef>
#include <string>
#include <string_view>

#include "core/text/strings.h"

namespace nearmiss::cli {

// "1 word", "2 words".
inline std::string Counted(std::size_t count, std::string_view noun) {
  return Concat(count, " ", noun, count == 1 ? "" : "s");
}

}  // namespace nearmiss::cli
