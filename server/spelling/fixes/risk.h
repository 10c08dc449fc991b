#pragma once
#include <cstddef>
#include <span>
#include <string_view>

#include "core/text/span.h"
#include "server/spelling/report.h"
#include "server/syntax/types/file_type.h"
#include "server/syntax/words/occurrence.h"

namespace nearmiss::spelling {

// Reads only the bytes near the word.
Risk RiskOf(const syntax::Occurrence& occurrence, const syntax::FileType& type);

// Whether the word is capitalised and stands as a name does: beside another capital, or in
// parentheses.
bool IsPlacedLikeProperName(const syntax::Occurrence& occurrence);

// Sets Risk::kLayout on reports in titles and tables. Unlike RiskOf, it reads neighbouring lines.
void MarkLayoutRisks(std::string_view text, const syntax::FileType& type,
                     std::span<Report> reports);

}  // namespace nearmiss::spelling
