#include "server/cli/reports/report_printer.h"

#include "absl/strings/str_replace.h"
#include "core/text/strings.h"
#include "server/base/counted.h"
#include "server/base/json/json.h"
#include "server/cli/reports/sarif.h"

namespace nearmiss::cli {
namespace {

std::string GithubMessage(std::string_view text) {
  return Printable(
      absl::StrReplaceAll(AbslView(text), {{"%", "%25"}, {"\r", "%0D"}, {"\n", "%0A"}}));
}

std::string GithubProperty(std::string_view text) {
  return absl::StrReplaceAll(GithubMessage(text), {{":", "%3A"}, {",", "%2C"}});
}

}  // namespace

ReportPrinter::ReportPrinter(ReportFormat format, Stream stream)
    : format_(format), is_terminal_(IsTerminal(stream)), stream_(stream), painter_(stream) {}

void ReportPrinter::Add(const engine::CheckedFile& file,
                        absl::FunctionRef<std::string(const spelling::Report&)> remark) {
  file_count_ += file.reports.empty() ? 0 : 1;
  ReportPlacer placer(file.input->path, file.text);
  for (const spelling::Report& report : file.reports) {
    const PlacedReport placed = placer.Place(report);
    switch (format_) {
      case ReportFormat::kText:
        AppendHeadline(placed, remark(report), painter_, out_);
        if (is_terminal_) AppendExcerpt(placed, TerminalWidth(stream_), painter_, out_);
        break;
      case ReportFormat::kJson:
        AddJson(placed);
        break;
      case ReportFormat::kSarif:
        sarif_results_.Push(SarifResult(placed));
        break;
      case ReportFormat::kGithub:
        AddGithub(placed);
        break;
    }
    ++report_count_;
  }
}

void ReportPrinter::Finish() {
  if (format_ == ReportFormat::kSarif) SarifLog(sarif_results_).AppendLine(out_);
}

std::string ReportPrinter::Summary() const {
  if (report_count_ == 0) return "no typos";
  return Concat(base::Counted(report_count_, "report"), " in ", base::Counted(file_count_, "file"));
}

void ReportPrinter::AddJson(const PlacedReport& placed) {
  base::Json::Object({{"path", placed.path},
                      {"line", placed.line},
                      {"column", placed.column},
                      {"end_column", placed.end_column},
                      {"word", placed.word},
                      {"kind", spelling::NameOf(placed.report.kind)},
                      {"suggestions", base::Json::Strings(placed.report.suggestions)}})
      .AppendLine(out_);
}

void ReportPrinter::AddGithub(const PlacedReport& placed) {
  const spelling::ReportKind kind = placed.report.kind;
  const char* command = kind == spelling::ReportKind::kForbidden    ? "error"
                        : kind == spelling::ReportKind::kLikelyTypo ? "warning"
                                                                    : "notice";
  out_ += Concat("::", command, " file=", GithubProperty(placed.path), ",line=", placed.line,
                 ",col=", placed.column, ",endColumn=", placed.end_column,
                 ",title=", spelling::NameOf(kind),
                 "::", GithubMessage(spelling::MessageOf(placed.report, placed.word)), "\n");
}

}  // namespace nearmiss::cli
