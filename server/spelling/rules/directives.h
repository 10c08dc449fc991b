#pragma once
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/span.h"
#include "server/syntax/lexing/lexer.h"

namespace nearmiss::spelling {

// An instruction to a spell checker within a text: ours, or one of cspell, typos or codespell.
struct Directive {
  enum class Kind : std::uint8_t {
    kIgnoreLine,      // With an argument, only those words.
    kIgnoreNextLine,  // The same.
    kDisable,         // The argument is the prefix, which a kEnable must share.
    kEnable,
    // The rest hold for the whole text.
    kAcceptWords,
    kForbidWords,
    kLanguage,
    kIgnorePattern,
    kIncludePattern,
    kNoEffect,
  };

  Kind kind = Kind::kNoEffect;
  Span span;  // Its own text, which is not checked.
  std::string argument;
};

// Appends the directives of the line that starts at `offset` and has these pieces. Ours count only
// in comments, if the type has any; the others count anywhere, as they do for their tools.
void FindDirectives(std::string_view line, std::size_t offset, const syntax::FileType& type,
                    std::span<const syntax::Piece> pieces, std::vector<Directive>& directives);

// The words of an argument, which spaces, commas or semicolons separate.
std::vector<std::string> WordsOf(const Directive& directive);
// Those of all directives of one kind.
std::vector<std::string> WordsOf(std::span<const Directive> directives, Directive::Kind kind);

}  // namespace nearmiss::spelling
