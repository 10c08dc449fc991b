#pragma once
#include <cstddef>
#include <functional>

namespace nearmiss {

// Called from any thread as work goes on.
using Progress = std::function<void(std::size_t done, std::size_t total)>;

}  // namespace nearmiss
