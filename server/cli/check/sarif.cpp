#include "server/cli/check/sarif.h"

#include "absl/strings/str_replace.h"
#include "core/text/percent.h"
#include "core/text/strings.h"
#include "server/cli/output/json_line.h"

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

// {"key": "value"}
std::string ObjectWith(std::string_view key, std::string_view value) {
  std::string json;
  JsonLine(json).Text(key, value).Close();
  return json;
}

// Braces mark a placeholder in a message, and square brackets a link.
std::string SarifMessage(std::string_view text) {
  return ObjectWith(
      "text",
      absl::StrReplaceAll(AbslView(text),
                          {{"{", "{{"}, {"}", "}}"}, {"\\", "\\\\"}, {"[", "\\["}, {"]", "\\]"}}));
}

std::string UriOfPath(std::string_view path) {
  return Concat(path.starts_with('/') ? "file://" : "", PercentEncoded(path));
}

}  // namespace

void BeginSarif(std::string& out) {
  out += R"({"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{)"
         R"("tool":{"driver":{"name":"nearmiss","version":")" NEARMISS_VERSION R"(","rules":[)";
  for (const SarifRule& rule : kSarifRules) {
    if (&rule != kSarifRules) out += ',';
    JsonLine(out)
        .Text("id", NameOf(rule.kind))
        .Raw("shortDescription", SarifMessage(rule.description))
        .Raw("defaultConfiguration", ObjectWith("level", rule.level))
        .Close();
  }
  out += R"(]}},"columnKind":"unicodeCodePoints","results":[)";
}

void AppendSarifResult(const PlacedReport& placed, bool is_first, std::string& out) {
  const Report& report = placed.report;
  const std::string artifact = ObjectWith("uri", UriOfPath(placed.path));
  const std::string region = Concat(R"({"startLine":)", placed.line, R"(,"startColumn":)",
                                    placed.column, R"(,"endColumn":)", placed.end_column, "}");
  std::string fixes;
  for (const std::string& suggestion : report.suggestions) {
    fixes += Concat(fixes.empty() ? "" : ",", R"({"description":)",
                    SarifMessage(Concat("Write \"", suggestion, "\"")),
                    R"(,"artifactChanges":[{"artifactLocation":)", artifact,
                    R"(,"replacements":[{"deletedRegion":)", region, R"(,"insertedContent":)",
                    ObjectWith("text", suggestion), "}]}]}");
  }
  out += is_first ? "\n" : ",\n";
  JsonLine(out)
      .Text("ruleId", NameOf(report.kind))
      .Text("level", kSarifRules[static_cast<int>(report.kind)].level)
      .Raw("message", SarifMessage(MessageOf(report, placed.word)))
      .Raw("locations", Concat(R"([{"physicalLocation":{"artifactLocation":)", artifact,
                               R"(,"region":)", region, "}}]"))
      .Raw("fixes", Concat("[", fixes, "]"))
      .Close();
}

void EndSarif(std::string& out) { out += "\n]}]}\n"; }

}  // namespace nearmiss
