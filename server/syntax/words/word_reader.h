#pragma once
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/text/lines.h"
#include "core/text/words.h"
#include "server/syntax/lexing/lexer.h"
#include "server/syntax/skipping/non_language.h"
#include "server/syntax/words/occurrence.h"

namespace nearmiss::syntax {

// Finds the words that are language, a line at a time.
class WordReader {
 public:
  explicit WordReader(const FileType& type, LexState state = {}) : type_(type), state_(state) {}

  // Moves on to the next line, and returns its pieces.
  std::span<const Piece> ReadLine(std::string_view line) {
    line_ = line;
    LexLine(type_, line, state_, pieces_);
    return pieces_;
  }

  // Calls visit(const Occurrence&) for each word of one of those pieces.
  template <typename Visit>
  void ForEachWord(const Piece& piece, Visit visit) {
    FindNonLanguage(line_, piece, skipped_);
    skipped_.push_back({piece.span.end, piece.span.end});
    std::size_t begin = piece.span.begin;
    for (const Span& skipped : skipped_) {
      WordSplitter splitter(Span{begin, skipped.begin}.In(line_));
      while (const std::optional<Word> word = splitter.Next()) {
        const Span span{begin + word->span.begin, begin + word->span.end};
        visit(Occurrence{line_, span, piece.region, word->in_compound});
      }
      begin = skipped.end;
    }
  }

  [[nodiscard]] const LexState& state() const { return state_; }

 private:
  const FileType& type_;
  LexState state_;
  std::string_view line_;
  std::vector<Piece> pieces_;
  std::vector<Span> skipped_;
};

// Calls visit(const Occurrence&) for each word of a text that is language.
template <typename Visit>
void ForEachOccurrence(std::string_view text, const FileType& type, Visit visit) {
  WordReader reader(type);
  ForEachLine(text, [&](Span line) {
    for (const Piece& piece : reader.ReadLine(line.In(text))) reader.ForEachWord(piece, visit);
  });
}

}  // namespace nearmiss::syntax
