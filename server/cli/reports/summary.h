#pragma once
#include <span>
#include <string>

#include "server/engine/check/word_summary.h"

// The records of --summary.
namespace nearmiss::cli {

std::string SummaryAsJson(std::span<const engine::ReportedWord> words);

// A table with headings for a terminal, and otherwise fields between tabs.
std::string SummaryAsText(std::span<const engine::ReportedWord> words);

}  // namespace nearmiss::cli
