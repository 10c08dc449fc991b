#pragma once
#include <array>
#include <optional>
#include <string_view>

#include "dictionaries/sentences/sentence_model.h"
#include "server/spelling/sentences/tokens.h"
#include "server/syntax/words/occurrence.h"

namespace nearmiss::spelling {

// A word among the tokens of its sentence, which may run on from the line before and into the next.
struct Neighbours {
  // One more than the network reads, so that a token can be left out.
  static constexpr std::size_t kToEachSide = dictionaries::kTokensToEachSide + 1;

  // Reads no further than syntax::kOccurrenceReach.
  static Neighbours Of(const syntax::Occurrence& occurrence);

  [[nodiscard]] std::string_view TextOf(const Token& token) const { return token.span.In(text); }
  [[nodiscard]] dictionaries::TokenNumber NumberOf(const Token& token) const;
  // With the nearest `skipped` tokens before the word left out.
  [[nodiscard]] dictionaries::Context ToContext(std::size_t skipped = 0) const;

  std::string_view text;  // That the spans are in.
  Token own;              // It holds the word, and may be longer.
  // Nearest first.
  std::array<Token, kToEachSide> before;
  std::array<Token, kToEachSide> after;
  bool starts_wrapped_line = false;
};

}  // namespace nearmiss::spelling
