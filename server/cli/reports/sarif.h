#pragma once
#include "server/base/json/json.h"
#include "server/cli/reports/report_text.h"

// SARIF 2.1.0.
namespace nearmiss::cli {

base::Json SarifResult(const PlacedReport& placed);

// `results` is an array of SARIF results.
base::Json SarifLog(const base::Json& results);

}  // namespace nearmiss::cli
