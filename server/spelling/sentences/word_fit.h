#pragma once
#include <string_view>

#include "dictionaries/sentences/network.h"
#include "server/syntax/words/occurrence.h"

namespace nearmiss::spelling {

// How well other words would suit the place of one. All answers are natural logarithms.
class WordFit {
 public:
  explicit WordFit(const syntax::Occurrence& occurrence);

  // For a key, or a kind of token such as `<code>`. Of two words, the first is taken.
  [[nodiscard]] float ChanceOf(std::string_view key) const;
  // That chance over the key's share of the corpus. It is 0 if the neighbours say nothing.
  [[nodiscard]] float Of(std::string_view key) const;

 private:
  dictionaries::Network::State state_;
};

}  // namespace nearmiss::spelling
