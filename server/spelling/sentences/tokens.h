#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/text/span.h"

// Cuts a line into what a reader of a sentence sees: words, punctuation, numbers and code. The
// sentence model was fitted on text that was cut in just this way.
namespace nearmiss::spelling {

struct Token {
  enum class Kind : std::uint8_t {
    kEdge,  // Beyond the paragraph.
    kWord,
    kHyphenated,
    kCode,  // In backticks, or with the symbols or the capitals of a name.
    kNumber,
    kPunctuation,
    kSymbol,  // Also a gap between columns.
  };

  Kind kind = Kind::kEdge;
  Span span;
};

class TokenReader {
 public:
  // Reads `stretch`, which is part of one line. Spans are those of `text`.
  TokenReader(std::string_view text, Span stretch)
      : text_(text.substr(0, stretch.end)), at_(stretch.begin) {}

  std::optional<Token> Next();

 private:
  Token ReadCore();

  std::string_view text_;
  std::size_t at_;
  bool follows_core_ = false;
};

// How the sentence model names the token: a word in lower case, a mark of punctuation, or a kind
// such as `<code>`. The result may point into `storage`.
std::string_view KeyOf(const Token& token, std::string_view text, std::string& storage);

// What stands for a token whose key the model lacks: `<name>`, `<-ing>`.
std::string_view StandInFor(std::string_view word);

}  // namespace nearmiss::spelling
