#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

// The fitted models. Each is a sum of small decision trees over some measures of a word, and gives
// the log-odds of a mistake. tools/spelling/fit_verdicts.py writes them.
namespace nearmiss::spelling {

// One number for each value of an enumeration that ends in kCount. A yes is 1.
template <typename Feature>
class FeatureValues {
 public:
  static constexpr std::size_t kSize = static_cast<std::size_t>(Feature::kCount);

  template <typename Number>
  void Set(Feature feature, Number value) {
    values_[static_cast<std::size_t>(feature)] = static_cast<float>(value);
  }
  [[nodiscard]] float operator[](Feature feature) const {
    return values_[static_cast<std::size_t>(feature)];
  }
  [[nodiscard]] std::span<const float, kSize> values() const { return values_; }

  friend bool operator==(const FeatureValues&, const FeatureValues&) = default;

 private:
  std::array<float, kSize> values_{};
};

struct Forest {
  // Every tree is full, and is stored level by level: the children of node i are 2i + 1 and 2i + 2.
  static constexpr int kDepth = 5;
  static constexpr std::size_t kSplits = (1 << kDepth) - 1;
  static constexpr float kUnit = 0.001F;

  struct Tree {
    std::array<std::uint8_t, kSplits> features;
    std::array<float, kSplits> thresholds;  // A value as large goes to the second child.
    // The mean of the examples that reach each node, in kUnit.
    std::array<std::int16_t, 2 * kSplits + 1> weights;
  };

  [[nodiscard]] float LogOdds(std::span<const float> values) const;

  // Adds to each feature's weight what the splits on it have added to the log-odds.
  void Attribute(std::span<const float> values, std::span<float> weights) const;

  float base = 0;
  std::span<const Tree> trees;
};

// A word that no dictionary has meets three forests. The first two only turn words away, so that
// few are searched for what they may stand for, and fewer have their lines read.
const Forest& ForestForShapes();
const Forest& ForestForSlips();
const Forest& ForestForLines();

const Forest& ForestForSentences();

}  // namespace nearmiss::spelling
