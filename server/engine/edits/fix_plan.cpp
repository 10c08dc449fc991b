#include "server/engine/edits/fix_plan.h"

#include <algorithm>

#include "core/text/strings.h"
#include "server/syntax/names/identifiers.h"

namespace nearmiss::engine {
namespace {

// "dosn't" may become "doesn't" only where an apostrophe is known to be safe.
bool SuitsString(const spelling::Report& report) {
  return report.suggestions.front().find_first_of("'\"`\\") == std::string::npos;
}

}  // namespace

FixPlan::FixPlan(FileCheck& check, const FixOptions& options, const std::string& why_no_renames)
    : options_(options),
      renames_(options_.fixes_identifiers ? Renames(check, options.fixes_strings) : Renames()) {
  if (!why_no_renames.empty()) renames_.BlockAll(why_no_renames);
}

FixPlan::FileFixes FixPlan::FixesIn(const CheckedFile& file) const {
  std::vector<spelling::Fix> fixes = renames_.FixesIn(file);
  const std::size_t renamed = fixes.size();
  std::size_t next = 0;
  for (const spelling::Report& report : file.reports) {
    while (next < renamed && fixes[next].span.end <= report.span.begin) ++next;
    const bool is_renamed = next < renamed && fixes[next].span.begin < report.span.end;
    if (is_renamed || Renames::Covers(file, report) || !WhyLeft(file, report).empty()) continue;
    fixes.push_back({report.span, report.suggestions.front()});
  }
  std::ranges::sort(fixes, {}, &spelling::Fix::span);
  return {std::move(fixes), renamed > 0};
}

std::string FixPlan::WhyLeft(const CheckedFile& file, const spelling::Report& report) const {
  if (!report.is_clear) return "no clear correction";
  if (report.risk == spelling::Risk::kNone) return "";
  if (std::optional<std::string> obstacle = renames_.WhyLeft(file, report)) return *obstacle;
  switch (report.risk) {
    case spelling::Risk::kString:
      if (!options_.fixes_strings) return "in a string; needs --fix-strings";
      return SuitsString(report) ? "" : "the correction could end the string";
    case spelling::Risk::kName:
      if (!options_.fixes_identifiers) return "in a name; needs --fix-identifiers";
      return syntax::IdentifierAround(file.text, report.span).size() > syntax::kIdentifierReach
                 ? Concat("the name is past the limit of ", syntax::kIdentifierReach, " bytes")
                 : "not a plain name";
    case spelling::Risk::kUnknownType:
      if (options_.fixes_identifiers && options_.fixes_strings && SuitsString(report)) return "";
      return "the file may be code; needs --fix-identifiers and --fix-strings";
    case spelling::Risk::kLayout:
      return "the length matters to a title or table";
    default:
      return "quoted, perhaps on purpose";
  }
}

}  // namespace nearmiss::engine
