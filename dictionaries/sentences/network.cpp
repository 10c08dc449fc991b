#include "dictionaries/sentences/network.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "dictionaries/sentences/matrix.h"

namespace nearmiss::dictionaries {
namespace {

constexpr std::size_t kContextSize = Context().size() * Network::kInputSize;

// What 1.0 is in each kind of number.
constexpr int kInputUnit = 32;
constexpr int kWeightUnit = 1024;
constexpr int kStateUnit = 256;
constexpr int kOutputUnit = 64;

template <typename T>
std::span<const T> Take(std::string_view& bytes, std::size_t count) {
  const auto* first = reinterpret_cast<const T*>(bytes.data());
  bytes.remove_prefix(count * sizeof(T));
  return {first, count};
}

template <typename A, typename B>
int Dot(const A& a, const B& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0);
}

void MultiplyPlainly(std::span<const std::int16_t> matrix, std::span<const std::int16_t> vector,
                     std::span<std::int32_t> products) {
  for (std::size_t row = 0; row < products.size(); ++row)
    products[row] = Dot(vector, matrix.subspan(row * vector.size()));
}

}  // namespace

std::size_t Network::BytesFor(std::size_t tokens) {
  return tokens * (kInputSize + kOutputSize + 2) + kHiddenSize * (2 * kContextSize + 4) +
         kOutputSize * (2 * kHiddenSize + 4);
}

Network::Network(std::string_view weights, std::size_t tokens)
    : inputs_(Take<std::array<std::int8_t, kInputSize>>(weights, tokens)),
      hidden_weights_(Take<std::int16_t>(weights, kHiddenSize * kContextSize)),
      hidden_biases_(Take<std::int32_t>(weights, kHiddenSize)),
      state_weights_(Take<std::int16_t>(weights, kOutputSize * kHiddenSize)),
      state_biases_(Take<std::int32_t>(weights, kOutputSize)),
      outputs_(Take<std::array<std::int8_t, kOutputSize>>(weights, tokens)),
      output_biases_(Take<std::int16_t>(weights, tokens)) {}

template <typename Multiply>
Network::State Network::ReadWith(const Context& context, Multiply multiply) const {
  alignas(64) std::array<std::int16_t, kContextSize> input{};
  for (std::size_t i = 0; i < context.size(); ++i) {
    const std::array<std::int8_t, kInputSize> vector = inputs_[context[i]];
    std::ranges::copy(vector, &input[i * kInputSize]);
  }
  std::array<std::int32_t, kHiddenSize> sums{};
  multiply(hidden_weights_, input, sums);
  alignas(64) std::array<std::int16_t, kHiddenSize> hidden{};
  for (std::size_t i = 0; i < kHiddenSize; ++i) {
    const auto sum = static_cast<unsigned>(std::max(sums[i] + hidden_biases_[i], 0));
    hidden[i] = static_cast<std::int16_t>(sum / (kInputUnit * kWeightUnit / kStateUnit));
  }
  multiply(state_weights_, hidden, std::span(sums).first(kOutputSize));
  State state;
  for (std::size_t i = 0; i < kOutputSize; ++i)
    state[i] = static_cast<std::int16_t>((sums[i] + state_biases_[i]) / kWeightUnit);
  return state;
}

Network::State Network::Read(const Context& context) const { return ReadWith(context, Multiply); }

Network::State Network::ReadPlainly(const Context& context) const {
  return ReadWith(context, MultiplyPlainly);
}

float Network::LogChance(const State& state, TokenNumber token) const {
  return static_cast<float>(Dot(state, outputs_[token]) + kOutputUnit * output_biases_[token]) /
         (kStateUnit * kOutputUnit);
}

float Network::Likeness(TokenNumber a, TokenNumber b) const {
  const auto dot = [&](TokenNumber one, TokenNumber other) {
    return static_cast<float>(Dot(outputs_[one], outputs_[other]));
  };
  return dot(a, b) / std::sqrt(dot(a, a) * dot(b, b));
}

}  // namespace nearmiss::dictionaries
