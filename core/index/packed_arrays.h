#pragma once
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <type_traits>

#include "absl/functional/function_ref.h"

// The layout of everything that is mapped: arrays in the machine's byte order, each after its size
// in bytes and padded to a multiple of 8.
namespace nearmiss {

using ByteSink = absl::FunctionRef<void(std::string_view bytes)>;

inline constexpr std::size_t kArrayAlignment = 8;

template <typename Container>
std::string_view BytesOf(const Container& items) {
  static_assert(
      std::has_unique_object_representations_v<std::remove_cvref_t<decltype(*items.data())>>,
      "Padding would carry stray memory into the output");
  return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof *items.data()};
}

// Packs the array of `size` bytes that `write` gives to the sink in pieces.
inline void PackPieces(std::uint64_t size, absl::FunctionRef<void()> write, ByteSink sink) {
  constexpr std::uint64_t kZeros = 0;
  sink(BytesOf(std::span(&size, 1)));
  write();
  sink(BytesOf(std::span(&kZeros, 1)).substr(0, -size % kArrayAlignment));
}

template <typename Container>
void PackArray(const Container& items, ByteSink sink) {
  PackPieces(BytesOf(items).size(), [&] { sink(BytesOf(items)); }, sink);
}

// Reads packed arrays in place. After a failure every read gives an empty array.
class ArrayReader {
 public:
  explicit ArrayReader(std::string_view bytes)
      : rest_(bytes),
        is_ok_(reinterpret_cast<std::uintptr_t>(bytes.data()) % kArrayAlignment == 0) {}

  std::string_view Bytes() {
    std::uint64_t size = 0;
    is_ok_ = is_ok_ && rest_.size() >= sizeof size;
    if (is_ok_) std::memcpy(&size, rest_.data(), sizeof size);
    is_ok_ = is_ok_ && size <= (rest_.size() - sizeof size) / kArrayAlignment * kArrayAlignment;
    if (!is_ok_) return {};
    const std::string_view bytes = rest_.substr(sizeof size, size);
    rest_.remove_prefix(sizeof size + size + -size % kArrayAlignment);
    return bytes;
  }

  template <typename T>
  std::span<const T> Array() {
    const std::string_view bytes = Bytes();
    is_ok_ = is_ok_ && bytes.size() % sizeof(T) == 0;
    return {reinterpret_cast<const T*>(bytes.data()), is_ok_ ? bytes.size() / sizeof(T) : 0};
  }

  [[nodiscard]] bool ok() const { return is_ok_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
  bool is_ok_;
};

}  // namespace nearmiss
