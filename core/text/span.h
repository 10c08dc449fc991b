#pragma once
#include <compare>
#include <cstddef>
#include <string_view>

namespace nearmiss {

// The half-open range [begin, end) of a text, in bytes unless its owner says otherwise.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - begin; }
  [[nodiscard]] std::string_view In(std::string_view text) const {
    return text.substr(begin, size());
  }
  friend auto operator<=>(const Span&, const Span&) = default;
};

}  // namespace nearmiss
