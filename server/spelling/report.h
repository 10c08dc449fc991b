#pragma once
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/span.h"
#include "server/syntax/types/region.h"

namespace nearmiss::spelling {

enum class ReportKind : std::uint8_t { kLikelyTypo, kUnknownWord, kForbidden };

// "likely-typo", "unknown-word" or "forbidden".
std::string_view NameOf(ReportKind kind);

// What correcting a word could change besides its spelling.
enum class Risk : std::uint8_t {
  kNone,         // It is a word of a comment or of prose.
  kString,       // It is in a string or a data value, which the program may compare.
  kName,         // It is part of an identifier, or of the mention of one.
  kQuotation,    // It is quoted, perhaps as an example of a mistake.
  kLayout,       // It is in a title or table whose markup depends on its length.
  kUnknownType,  // It is in a file that may be code.
};

struct Report {
  Span span;  // Bytes of the text, within one line.
  ReportKind kind = ReportKind::kLikelyTypo;
  // Best first, in the word's case. Each replaces the span.
  std::vector<std::string> suggestions;
  syntax::Region region = syntax::Region::kProse;
  Risk risk = Risk::kNone;
  // The first suggestion is surely what was meant.
  bool is_clear = false;

  // Whether plain `--fix` applies the first suggestion.
  [[nodiscard]] bool IsSafeFix() const { return is_clear && risk == Risk::kNone; }

  friend bool operator==(const Report&, const Report&) = default;
};

// One sentence for people: `"recieve" should be "receive"`. `word` is the text of the span.
std::string MessageOf(const Report& report, std::string_view word);

// What a word list must hold to accept the text of a report: a doubled word is listed with one
// space.
std::string ListEntryFor(std::string_view word);

}  // namespace nearmiss::spelling
