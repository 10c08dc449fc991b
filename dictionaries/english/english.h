#pragma once
#include <cstdint>
#include <memory>

#include "dictionaries/language.h"

namespace nearmiss {

// Built-in English in the given varieties, a bit set of kAmerican and kBritish.
std::shared_ptr<const Language> MakeEnglish(std::uint8_t varieties);

}  // namespace nearmiss
