#include "server/cli/reports/sarif.h"

#include <algorithm>
#include <numeric>
#include <string_view>

#include "absl/strings/str_replace.h"
#include "core/text/percent.h"
#include "core/text/strings.h"
#include "server/engine/baseline/line_keys.h"

namespace nearmiss::cli {
namespace {

// GitHub refuses a run with more.
constexpr std::size_t kMostSarifResults = 25'000;

struct SarifRule {
  spelling::ReportKind kind;
  std::string_view name;
  std::string_view level;
  std::string_view title;
  std::string_view description;
  std::string_view help;
};

// In the order of ReportKind.
constexpr SarifRule kSarifRules[] = {
    {spelling::ReportKind::kLikelyTypo, "LikelyTypo", "warning", "A word that is probably misspelt",
     "The word is close to another that is far more likely here, going by the dictionaries and by "
     "the words of this project.",
     "Correct the word; `nearmiss check --fix` does so where that is safe. If it is right, accept "
     "it with `nearmiss dict add WORD`, or put `nearmiss:ignore-line` in a comment on its line. "
     "`nearmiss dict why WORD` explains the verdict."},
    {spelling::ReportKind::kUnknownWord, "UnknownWord", "note", "A word that no dictionary knows",
     "The word is in none of the dictionaries and word lists, though it does not look like a slip.",
     "Correct the word, or accept it with `nearmiss dict add WORD`. Such words are reported only "
     "at the level `unknown`."},
    {spelling::ReportKind::kForbidden, "ForbiddenWord", "error", "A word that the settings forbid",
     "The project's settings, one of its word lists or a directive in the file forbid this word.",
     "Write another word. `nearmiss dict why WORD` names the list and the line that forbid it."},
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

base::Json SarifResult(const PlacedReport& placed, const std::string& fingerprint) {
  const spelling::Report& report = placed.report;
  const base::Json artifact = base::Json::Object({{"uri", UriOfPath(placed.path)}});
  const base::Json region = base::Json::Object({{"startLine", placed.line},
                                                {"startColumn", placed.column},
                                                {"endColumn", placed.end_column}});
  base::Json fixes = base::Json::Array();
  for (const std::string& suggestion : report.suggestions) {
    if (placed.is_in_name) break;  // A fix can only change a file's text.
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
      {"ruleIndex", static_cast<int>(report.kind)},
      {"level", kSarifRules[static_cast<int>(report.kind)].level},
      {"message", SarifMessage(MessageOf(placed))},
      {"locations", base::Json::Array({base::Json::Object({{"physicalLocation", location}})})},
      {"partialFingerprints", base::Json::Object({{"wordInLine/v1", fingerprint}})},
      {"fixes", std::move(fixes)},
  });
}

base::Json SarifTool() {
  base::Json rules = base::Json::Array();
  for (const SarifRule& rule : kSarifRules) {
    rules.Push(base::Json::Object(
        {{"id", spelling::NameOf(rule.kind)},
         {"name", rule.name},
         {"shortDescription", SarifMessage(rule.title)},
         {"fullDescription", SarifMessage(rule.description)},
         {"help", SarifMessage(rule.help).Set("markdown", rule.help)},
         {"defaultConfiguration", base::Json::Object({{"level", rule.level}})},
         {"properties", base::Json::Object({{"tags", base::Json::Array({"spelling"})}})}}));
  }
  const base::Json driver = base::Json::Object(
      {{"name", "nearmiss"}, {"version", NEARMISS_VERSION}, {"rules", std::move(rules)}});
  return base::Json::Object({{"driver", driver}});
}

}  // namespace

void SarifLog::Add(const PlacedReport& placed) {
  const spelling::ReportKind kind = placed.report.kind;
  if (++counts_[static_cast<int>(kind)] <= kMostSarifResults)
    results_.emplace_back(kind, SarifResult(placed, FingerprintOf(placed)));
}

// It stays the same while the line moves, and differs for each report of a log.
std::string SarifLog::FingerprintOf(const PlacedReport& placed) {
  if (std::pair place(std::string(placed.path), placed.is_in_name ? 0 : placed.line);
      place != hashed_place_) {
    hashed_place_ = std::move(place);
    line_hash_ = engine::HashOfLine(Concat(placed.before, placed.word, placed.after));
  }
  const std::uint64_t hash =
      engine::HashOfLine(Concat(placed.path, " ", line_hash_, " ", placed.word));
  return Concat(absl::Hex(hash, absl::kZeroPad16), ":", ++fingerprint_counts_[hash]);
}

std::string SarifLog::Warning() const {
  const std::size_t count = std::reduce(counts_.begin(), counts_.end());
  if (count <= kMostSarifResults) return "";
  return Concat("the log has only ", kMostSarifResults, " of the ", count,
                " reports, which is the limit for GitHub");
}

base::Json SarifLog::ToJson() const {
  using enum spelling::ReportKind;
  std::array<std::size_t, 3> room = {};
  std::size_t left = kMostSarifResults;
  for (const spelling::ReportKind kind : {kForbidden, kLikelyTypo, kUnknownWord})
    left -= room[static_cast<int>(kind)] = std::min(left, counts_[static_cast<int>(kind)]);
  base::Json results = base::Json::Array();
  for (const auto& [kind, result] : results_) {
    if (room[static_cast<int>(kind)] == 0) continue;
    --room[static_cast<int>(kind)];
    results.Push(result);
  }

  base::Json run = base::Json::Object({{"tool", SarifTool()}, {"columnKind", "unicodeCodePoints"}});
  if (const std::string warning = Warning(); !warning.empty()) {
    const base::Json notification =
        base::Json::Object({{"level", "warning"}, {"message", SarifMessage(warning)}});
    const base::Json invocation =
        base::Json::Object({{"executionSuccessful", true},
                            {"toolExecutionNotifications", base::Json::Array({notification})}});
    run.Set("invocations", base::Json::Array({invocation}));
  }
  return base::Json::Object({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                             {"version", "2.1.0"},
                             {"runs", base::Json::Array().Push(run.Set("results", results))}});
}

}  // namespace nearmiss::cli
