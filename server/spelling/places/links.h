#pragma once
#include <optional>
#include <string>
#include <string_view>

#include "core/text/span.h"
#include "server/syntax/types/file_type.h"

// The two ends of a link, in documents and in the comments that become documents. Spans are of the
// whole text, and only the bytes near them are read.
namespace nearmiss::spelling {

// The letters of a title or a name, in lower case. Every tool has its own way to make an anchor of
// a heading, but all keep these.
std::string LettersOf(std::string_view text);

// The text of the heading that `content`, the rest of a line without any comment marker, is.
std::optional<Span> HeadingIn(std::string_view text, Span content, const syntax::FileType& type);

// Whether a line must keep its length: it is an underlined title, or in a table of
// reStructuredText.
bool HasFixedWidth(std::string_view text, Span line, const syntax::FileType& type);

// Whether links are in a syntax of the type's own, whose targets its lexer takes for markup.
inline bool HasOwnCrossReferences(const syntax::FileType& type) {
  return type.family == syntax::Family::kAsciiDoc || type.family == syntax::Family::kOrg ||
         type.family == syntax::Family::kRoff || type.family == syntax::Family::kTypst;
}

struct Anchor {
  Span file;      // What comes before the #.
  Span fragment;  // What comes after it.
};

// The `file#fragment` in whose fragment the word stands.
std::optional<Anchor> AnchorAround(std::string_view text, Span word);

struct LinkText {
  enum class Kind : std::uint8_t {
    kShown,      // [text](target)
    kMayBeName,  // [text], which is a link if something defines it
    kName,       // [text][name], [name]: target, `name`_, .. _name:
    kElsewhere,  // [[page]] or :ref:`name`, which a file name or another project may define
  };

  Span span;
  Kind kind;
};

// The part of a link in which the word stands, unless that is an address.
std::optional<LinkText> LinkTextAround(std::string_view text, Span word,
                                       const syntax::FileType& type);

}  // namespace nearmiss::spelling
