#pragma once
#include <cstdint>
#include <span>

namespace nearmiss::dictionaries {

// Multiplies each row of the matrix by the vector, with the processor's widest instructions. The
// vector's size is a multiple of 32, and the number of rows a multiple of 4.
void Multiply(std::span<const std::int16_t> matrix, std::span<const std::int16_t> vector,
              std::span<std::int32_t> products);

}  // namespace nearmiss::dictionaries
