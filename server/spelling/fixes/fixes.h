#pragma once
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/span.h"
#include "server/settings/settings.h"
#include "server/spelling/report.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::spelling {

// Replaces a span of a text. Lists of fixes are in the order of the text and do not overlap.
struct Fix {
  Span span;
  std::string replacement;

  friend bool operator==(const Fix&, const Fix&) = default;
};

std::string ApplyFixes(std::string_view text, std::span<const Fix> fixes);

// The first suggestion of each report that is a safe fix.
std::vector<Fix> SafeFixes(std::span<const Report> reports);

// The correction `right` without the capitals that it copied from `wrong`: for `Teh`, `The` gives
// `the`.
std::string WithoutCaseOf(std::string_view wrong, std::string_view right);

// Replaces the word `wrong` by `right` throughout a text: in any case, which each fix keeps, and
// within names too, but not in URLs, hashes or text that a directive or the settings exempt. It
// needs no reports.
std::vector<Fix> SameCorrection(std::string_view text, const syntax::FileType& type,
                                std::string_view wrong, std::string_view right,
                                const settings::Settings& settings = {});

// Inserts a comment that exempts the line at `offset`. Nothing if the type has no comments, or if
// one there would become part of a string.
std::optional<Fix> IgnoreLineFix(std::string_view text, const syntax::FileType& type,
                                 std::size_t offset);

// Inserts a comment that accepts `word` in this text. Nothing if the type has no comments.
std::optional<Fix> AcceptInFileFix(std::string_view text, const syntax::FileType& type,
                                   std::string_view word);

}  // namespace nearmiss::spelling
