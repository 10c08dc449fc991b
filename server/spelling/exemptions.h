#pragma once
#include <span>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "server/settings/settings.h"
#include "server/spelling/directives.h"
#include "server/spelling/report.h"

namespace nearmiss {

// Removes the reports that the text's directives or the settings' patterns exempt, and any that
// overlaps the one before it. Both lists are in the order of the text. Patterns that fail are added
// to `problems`, and then no report is clear.
void RemoveExempt(std::string_view text, std::span<const Directive> directives,
                  const Settings& settings, std::vector<Report>& reports,
                  std::vector<absl::Status>& problems);

}  // namespace nearmiss
