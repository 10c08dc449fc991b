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

// What keeps the first suggestion from being applied unseen.
enum class Doubt : std::uint8_t {
  kNone,
  kCorrection,  // Another one is about as likely, or there is none.
  kWord,        // It may be right as it is.
};

// What is wrong.
enum class Fault : std::uint8_t {
  kSpelling,      // Also a word twice in a row, whose span holds both.
  kWordChoice,    // A word that is wrong in its sentence.
  kRepeatedWord,  // It repeats the end of the line before.
  kUnknownName,   // The mention of a name that no code has.
};

struct Report {
  Span span;  // Bytes of the text, within one line.
  ReportKind kind = ReportKind::kLikelyTypo;
  // Best first, in the word's case. Each replaces the span.
  std::vector<std::string> suggestions;
  syntax::Region region = syntax::Region::kProse;
  Doubt doubt = Doubt::kCorrection;
  Fault fault = Fault::kSpelling;

  // Whether the first suggestion is surely what was meant.
  [[nodiscard]] bool IsClear() const { return doubt == Doubt::kNone; }

  // Whether the same text may well be right elsewhere.
  [[nodiscard]] bool IsOfItsPlaceAlone() const {
    return fault == Fault::kWordChoice || fault == Fault::kRepeatedWord;
  }

  friend bool operator==(const Report&, const Report&) = default;
};

// One sentence for people: `"recieve" should be "receive"`. `word` is the text of the span.
std::string MessageOf(const Report& report, std::string_view word);

// For people, why a report is not clear.
std::string WhyUnclear(const Report& report);

// What a word list must hold to accept the text of a report: a doubled word is listed with one
// space.
std::string ListEntryFor(std::string_view word);

}  // namespace nearmiss::spelling
