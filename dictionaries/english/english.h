#pragma once
#include <cstdint>
#include <memory>

#include "dictionaries/language.h"

namespace nearmiss::dictionaries {

// Built-in English in the given varieties, a bit set of kAmerican and kBritish.
std::shared_ptr<const Language> MakeEnglish(std::uint8_t varieties);

// The words of another English dictionary, such as en_AU, with the built-in grammar and statistics.
std::shared_ptr<const Language> MakeEnglish(std::shared_ptr<const Language> words);

}  // namespace nearmiss::dictionaries
