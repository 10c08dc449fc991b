#pragma once
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/text/lines.h"
#include "core/text/words.h"
#include "server/spelling/lexing/lexer.h"
#include "server/spelling/skipping/non_language.h"
#include "server/spelling/verdict/judge.h"

namespace nearmiss {

// Finds the words that are language, a line at a time.
class WordReader {
 public:
  explicit WordReader(const FileType& type, LexState state = {}) : type_(type), state_(state) {}

  // Calls visit(const Occurrence&, const Piece&) for each word of the next line.
  template <typename Visit>
  void ReadLine(std::string_view line, Visit visit) {
    LexLine(type_, line, state_, pieces_);
    for (const Piece& piece : pieces_) {
      FindNonLanguage(line, piece, skipped_);
      skipped_.push_back({piece.span.end, piece.span.end});
      std::size_t begin = piece.span.begin;
      for (const Span& skipped : skipped_) {
        WordSplitter splitter(Span{begin, skipped.begin}.In(line));
        while (const std::optional<Word> word = splitter.Next()) {
          const Span span{begin + word->span.begin, begin + word->span.end};
          visit(Occurrence{line, span, piece.region, word->in_compound}, piece);
        }
        begin = skipped.end;
      }
    }
  }

  // Both are as the last line left them.
  [[nodiscard]] const LexState& state() const { return state_; }
  [[nodiscard]] std::span<const Piece> pieces() const { return pieces_; }

 private:
  const FileType& type_;
  LexState state_;
  std::vector<Piece> pieces_;
  std::vector<Span> skipped_;
};

// Calls visit(const Occurrence&) for each word of a text that is language.
template <typename Visit>
void ForEachOccurrence(std::string_view text, const FileType& type, Visit visit) {
  WordReader reader(type);
  ForEachLine(text, [&](Span line) {
    reader.ReadLine(line.In(text), [&](const Occurrence& word, const Piece&) { visit(word); });
  });
}

}  // namespace nearmiss
