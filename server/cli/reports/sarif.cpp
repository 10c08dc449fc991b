#include "server/cli/reports/sarif.h"

#include "absl/strings/str_replace.h"
#include "core/text/percent.h"
#include "core/text/strings.h"

namespace nearmiss {
namespace {

struct SarifRule {
  ReportKind kind;
  std::string_view level;
  std::string_view description;
};

// In the order of ReportKind.
constexpr SarifRule kSarifRules[] = {
    {ReportKind::kLikelyTypo, "warning", "A word that is probably misspelt"},
    {ReportKind::kUnknownWord, "note", "A word that no dictionary knows"},
    {ReportKind::kForbidden, "error", "A word that the settings forbid"},
};

// Braces mark a placeholder in a message, and square brackets a link.
Json SarifMessage(std::string_view text) {
  const std::string escaped = absl::StrReplaceAll(
      AbslView(text), {{"{", "{{"}, {"}", "}}"}, {"\\", "\\\\"}, {"[", "\\["}, {"]", "\\]"}});
  return Json::Object({{"text", escaped}});
}

std::string UriOfPath(std::string_view path) {
  return Concat(path.starts_with('/') ? "file://" : "", PercentEncoded(path));
}

}  // namespace

Json SarifResult(const PlacedReport& placed) {
  const Report& report = placed.report;
  const Json artifact = Json::Object({{"uri", UriOfPath(placed.path)}});
  const Json region = Json::Object({{"startLine", placed.line},
                                    {"startColumn", placed.column},
                                    {"endColumn", placed.end_column}});
  Json fixes = Json::Array();
  for (const std::string& suggestion : report.suggestions) {
    const Json replacement = Json::Object(
        {{"deletedRegion", region}, {"insertedContent", Json::Object({{"text", suggestion}})}});
    const Json change = Json::Object(
        {{"artifactLocation", artifact}, {"replacements", Json::Array({replacement})}});
    fixes.Push(Json::Object({{"description", SarifMessage(Concat("Write \"", suggestion, "\""))},
                             {"artifactChanges", Json::Array({change})}}));
  }
  const Json location = Json::Object({{"artifactLocation", artifact}, {"region", region}});
  return Json::Object({
      {"ruleId", NameOf(report.kind)},
      {"level", kSarifRules[static_cast<int>(report.kind)].level},
      {"message", SarifMessage(MessageOf(report, placed.word))},
      {"locations", Json::Array({Json::Object({{"physicalLocation", location}})})},
      {"fixes", std::move(fixes)},
  });
}

Json SarifLog(const Json& results) {
  Json rules = Json::Array();
  for (const SarifRule& rule : kSarifRules) {
    rules.Push(Json::Object({{"id", NameOf(rule.kind)},
                             {"shortDescription", SarifMessage(rule.description)},
                             {"defaultConfiguration", Json::Object({{"level", rule.level}})}}));
  }
  const Json driver = Json::Object(
      {{"name", "nearmiss"}, {"version", NEARMISS_VERSION}, {"rules", std::move(rules)}});
  Json run = Json::Object(
      {{"tool", Json::Object({{"driver", driver}})}, {"columnKind", "unicodeCodePoints"}});
  return Json::Object({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                       {"version", "2.1.0"},
                       {"runs", Json::Array().Push(run.Set("results", results))}});
}

}  // namespace nearmiss
