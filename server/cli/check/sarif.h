#pragma once
#include <string>

#include "server/cli/check/report_text.h"

// One SARIF 2.1.0 log, written as the results come.
namespace nearmiss {

void BeginSarif(std::string& out);
void AppendSarifResult(const PlacedReport& placed, bool is_first, std::string& out);
void EndSarif(std::string& out);

}  // namespace nearmiss
