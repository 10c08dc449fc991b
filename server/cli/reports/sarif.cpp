#include "server/cli/reports/sarif.h"

#include "absl/strings/str_replace.h"
#include "core/text/percent.h"
#include "core/text/strings.h"

namespace nearmiss::cli {
namespace {

struct SarifRule {
  spelling::ReportKind kind;
  std::string_view level;
  std::string_view description;
};

// In the order of ReportKind.
constexpr SarifRule kSarifRules[] = {
    {spelling::ReportKind::kLikelyTypo, "warning", "A word that is probably misspelt"},
    {spelling::ReportKind::kUnknownWord, "note", "A word that no dictionary knows"},
    {spelling::ReportKind::kForbidden, "error", "A word that the settings forbid"},
};

// Braces mark a placeholder in a message, and square brackets a link.
base::Json SarifMessage(std::string_view text) {
  const std::string escaped = absl::StrReplaceAll(
      AbslView(text), {{"{", "{{"}, {"}", "}}"}, {"\\", "\\\\"}, {"[", "\\["}, {"]", "\\]"}});
  return base::Json::Object({{"text", escaped}});
}

std::string UriOfPath(std::string_view path) {
  return Concat(path.starts_with('/') ? "file://" : "", PercentEncoded(path));
}

}  // namespace

base::Json SarifResult(const PlacedReport& placed) {
  const spelling::Report& report = placed.report;
  const base::Json artifact = base::Json::Object({{"uri", UriOfPath(placed.path)}});
  const base::Json region = base::Json::Object({{"startLine", placed.line},
                                                {"startColumn", placed.column},
                                                {"endColumn", placed.end_column}});
  base::Json fixes = base::Json::Array();
  for (const std::string& suggestion : report.suggestions) {
    const base::Json replacement =
        base::Json::Object({{"deletedRegion", region},
                            {"insertedContent", base::Json::Object({{"text", suggestion}})}});
    const base::Json change = base::Json::Object(
        {{"artifactLocation", artifact}, {"replacements", base::Json::Array({replacement})}});
    fixes.Push(
        base::Json::Object({{"description", SarifMessage(Concat("Write \"", suggestion, "\""))},
                            {"artifactChanges", base::Json::Array({change})}}));
  }
  const base::Json location =
      base::Json::Object({{"artifactLocation", artifact}, {"region", region}});
  return base::Json::Object({
      {"ruleId", spelling::NameOf(report.kind)},
      {"level", kSarifRules[static_cast<int>(report.kind)].level},
      {"message", SarifMessage(spelling::MessageOf(report, placed.word))},
      {"locations", base::Json::Array({base::Json::Object({{"physicalLocation", location}})})},
      {"fixes", std::move(fixes)},
  });
}

base::Json SarifLog(const base::Json& results) {
  base::Json rules = base::Json::Array();
  for (const SarifRule& rule : kSarifRules) {
    rules.Push(base::Json::Object(
        {{"id", spelling::NameOf(rule.kind)},
         {"shortDescription", SarifMessage(rule.description)},
         {"defaultConfiguration", base::Json::Object({{"level", rule.level}})}}));
  }
  const base::Json driver = base::Json::Object(
      {{"name", "nearmiss"}, {"version", NEARMISS_VERSION}, {"rules", std::move(rules)}});
  base::Json run = base::Json::Object(
      {{"tool", base::Json::Object({{"driver", driver}})}, {"columnKind", "unicodeCodePoints"}});
  return base::Json::Object({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                             {"version", "2.1.0"},
                             {"runs", base::Json::Array().Push(run.Set("results", results))}});
}

}  // namespace nearmiss::cli
