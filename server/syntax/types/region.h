#pragma once
#include <cstdint>

namespace nearmiss::syntax {

// What kind of text a word stands in.
enum class Region : std::uint8_t {
  kCode,  // Also code quoted in prose or in a comment, such as `this`.
  kComment,
  kString,
  kProse,  // Also all of a file whose type is unknown.
};

}  // namespace nearmiss::syntax
