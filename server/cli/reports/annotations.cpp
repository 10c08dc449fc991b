#include "server/cli/reports/annotations.h"

#include <algorithm>
#include <string_view>

#include "absl/strings/str_replace.h"
#include "core/text/strings.h"

namespace nearmiss::cli {
namespace {

// Of each level, for one step of a job.
constexpr std::size_t kAnnotationsShown = 10;

std::string GithubMessage(std::string_view text) {
  return Printable(
      absl::StrReplaceAll(AbslView(text), {{"%", "%25"}, {"\r", "%0D"}, {"\n", "%0A"}}));
}

std::string GithubProperty(std::string_view text) {
  return absl::StrReplaceAll(GithubMessage(text), {{":", "%3A"}, {",", "%2C"}});
}

}  // namespace

void Annotations::Append(const PlacedReport& placed, std::string& out) {
  const spelling::ReportKind kind = placed.report.kind;
  const char* command = kind == spelling::ReportKind::kForbidden    ? "error"
                        : kind == spelling::ReportKind::kLikelyTypo ? "warning"
                                                                    : "notice";
  // The others appear only in the log, which prints a message without its place.
  const std::string place = ++counts_[static_cast<int>(kind)] > kAnnotationsShown
                                ? Concat(placed.path, ":", placed.line, ":", placed.column, ": ")
                                : "";
  out += Concat("::", command, " file=", GithubProperty(placed.path), ",line=", placed.line,
                ",col=", placed.column, ",endColumn=", placed.end_column,
                ",title=", spelling::NameOf(kind), "::", GithubMessage(place + MessageOf(placed)),
                "\n");
}

std::string Annotations::Warning() const {
  if (std::ranges::max(counts_) <= kAnnotationsShown) return "";
  return Concat("GitHub shows the first ", kAnnotationsShown,
                " annotations of each level; the others are in this log");
}

}  // namespace nearmiss::cli
