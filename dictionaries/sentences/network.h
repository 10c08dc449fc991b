#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace nearmiss::dictionaries {

// A token's row in tokens.tsv.
using TokenNumber = std::uint16_t;

// The tokens before a place, nearest first, and then those after it, nearest first.
inline constexpr std::size_t kTokensToEachSide = 4;
using Context = std::array<TokenNumber, 2 * kTokensToEachSide>;

// A small neural network that says how likely each token is between its neighbours: their vectors
// pass through one hidden layer, and the result is multiplied by the token's own vector. It
// computes in integers, so every machine gives the same answer. tools/corpus/fit_sentences.py fits
// the weights, and has the same constants.
class Network {
 public:
  static constexpr std::size_t kInputSize = 32;
  static constexpr std::size_t kHiddenSize = 256;
  static constexpr std::size_t kOutputSize = 64;

  // What the network has made of a context.
  using State = std::array<std::int16_t, kOutputSize>;

  static std::size_t BytesFor(std::size_t tokens);

  Network() = default;
  // `weights` has BytesFor(tokens) bytes, is aligned to 8, and must outlive the network.
  Network(std::string_view weights, std::size_t tokens);

  // About a microsecond.
  [[nodiscard]] State Read(const Context& context) const;
  // The same without vector instructions, for tests.
  [[nodiscard]] State ReadPlainly(const Context& context) const;

  [[nodiscard]] float LogChance(const State& state, TokenNumber token) const;

  // From -1 to 1: how alike the contexts of two tokens are.
  [[nodiscard]] float Likeness(TokenNumber a, TokenNumber b) const;

 private:
  template <typename Multiply>
  State ReadWith(const Context& context, Multiply multiply) const;

  std::span<const std::array<std::int8_t, kInputSize>> inputs_;
  std::span<const std::int16_t> hidden_weights_;
  std::span<const std::int32_t> hidden_biases_;
  std::span<const std::int16_t> state_weights_;
  std::span<const std::int32_t> state_biases_;
  std::span<const std::array<std::int8_t, kOutputSize>> outputs_;
  std::span<const std::int16_t> output_biases_;
};

}  // namespace nearmiss::dictionaries
