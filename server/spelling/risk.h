#pragma once
#include <span>
#include <string_view>

#include "core/text/span.h"
#include "server/spelling/lexing/file_type.h"
#include "server/spelling/report.h"
#include "server/spelling/verdict/judge.h"

namespace nearmiss {

// The whole identifier of which `word` is part. It takes in at most 256 bytes on each side.
Span NameAround(std::string_view text, Span word);

// Reads only the bytes near the word.
Risk RiskOf(const Occurrence& occurrence, const FileType& type);

// Gives Risk::kLayout to the reports that have it, which takes the lines around them.
void MarkLayoutRisks(std::string_view text, const FileType& type, std::span<Report> reports);

}  // namespace nearmiss
