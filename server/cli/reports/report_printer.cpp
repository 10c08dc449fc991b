#include "server/cli/reports/report_printer.h"

#include "server/base/json/json.h"
#include "server/base/paths/workspace_root.h"

namespace nearmiss::cli {

ReportPrinter::ReportPrinter(ReportFormat format, Stream stream)
    : format_(format), is_terminal_(IsTerminal(stream)), stream_(stream), painter_(stream) {}

void ReportPrinter::Add(const engine::CheckedFile& file,
                        absl::FunctionRef<std::string(const spelling::Report&)> remark) {
  const std::string path = PathAsPrinted(file.input->path);
  ReportPlacer placer(path, file.text);
  for (const spelling::Report& report : file.reports)
    Add(placer.Place(report), format_ == ReportFormat::kText ? remark(report) : "");
}

void ReportPrinter::Add(const engine::CheckedName& name, std::string_view remark) {
  const std::string path = PathAsPrinted(name.path);
  for (const spelling::Report& report : name.reports)
    Add(PlaceInName(report, path, name.name), remark);
}

std::string ReportPrinter::PathAsPrinted(const std::string& path) const {
  const bool is_for_forge = format_ == ReportFormat::kSarif || format_ == ReportFormat::kGithub;
  return is_for_forge && path != "-" ? base::PathInRepository(path) : path;
}

void ReportPrinter::Add(const PlacedReport& placed, std::string_view remark) {
  switch (format_) {
    case ReportFormat::kText:
      AppendHeadline(placed, remark, painter_, out_);
      if (is_terminal_) AppendExcerpt(placed, TerminalWidth(stream_), painter_, out_);
      break;
    case ReportFormat::kJson:
      AddJson(placed);
      break;
    case ReportFormat::kSarif:
      sarif_.Add(placed);
      break;
    case ReportFormat::kGithub:
      annotations_.Append(placed, out_);
      break;
  }
}

std::string ReportPrinter::Finish() {
  if (format_ != ReportFormat::kSarif) return annotations_.Warning();
  sarif_.ToJson().AppendLine(out_);
  return sarif_.Warning();
}

void ReportPrinter::AddJson(const PlacedReport& placed) {
  base::Json::Object({{"path", placed.path},
                      {"line", placed.line},
                      {"column", placed.column},
                      {"end_column", placed.end_column},
                      {"word", placed.word},
                      {"kind", spelling::NameOf(placed.report.kind)},
                      {"suggestions", base::Json::Strings(placed.report.suggestions)},
                      {"in", base::OnlyIf(placed.is_in_name, "path")}})
      .AppendLine(out_);
}

}  // namespace nearmiss::cli
