#include "server/lsp/diagnostics/diagnostic_list.h"

#include <functional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/text/strings.h"
#include "server/lsp/protocol/ranges.h"

namespace nearmiss::lsp {
namespace {

bool ReadAlike(const spelling::Report& a, const spelling::Report& b) {
  return a.kind == b.kind && a.IsClear() == b.IsClear() && a.suggestions == b.suggestions;
}

}  // namespace

std::string DiagnosticList::ResultId() const {
  return Concat(absl::Hex(std::hash<std::string>()(items.text())));
}

base::Json DiagnosticList::ReportSince(std::string_view previous_id) const {
  const std::string id = ResultId();
  if (id == previous_id) return base::Json::Object({{"kind", "unchanged"}, {"resultId", id}});
  base::Json report = base::Json::Object({{"kind", "full"}, {"resultId", id}});
  report.Set("items", items);
  return report;
}

DiagnosticWriter::DiagnosticWriter(Session& session)
    : session_(&session),
      encoding_(session.client.encoding),
      severities_(session.settings.severities) {}

base::Json DiagnosticWriter::WithoutRange(const spelling::Report& report,
                                          std::string_view word) const {
  const Severity severity = report.kind == spelling::ReportKind::kUnknownWord
                                ? severities_.unknown_word
                                : severities_.typo;
  return base::Json::Object({
      {"severity", static_cast<int>(severity)},
      {"code", NameOf(report.kind)},
      {"source", kDiagnosticSource},
      {"message", spelling::MessageOf(report, word)},
      {"data", base::Json::Object(
                   {{"word", word}, {"suggestions", base::Json::Strings(report.suggestions)}})},
  });
}

base::Json DiagnosticWriter::One(std::string_view text, const spelling::Report& report,
                                 Range range) const {
  return WithoutRange(report, report.span.In(text)).Set("range", ToJson(range));
}

DiagnosticList DiagnosticWriter::All(std::string_view name, std::string_view text,
                                     std::span<const spelling::Report> reports) const {
  if (reports.size() > kMaxDiagnosticsPerFile) {
    reports = reports.first(kMaxDiagnosticsPerFile);
    session_->Complain(MessageType::kWarning, Concat(name, ": reports past the limit of ",
                                                     kMaxDiagnosticsPerFile, " are not shown"));
  }
  DiagnosticList list{.count = reports.size()};
  PositionCursor cursor(text, encoding_);
  // Caches the JSON by word: when there are thousands of reports, most are on the same few words.
  absl::flat_hash_map<std::string_view, std::pair<const spelling::Report*, base::Json>>
      last_of_word;
  base::Json diagnostic;
  for (const spelling::Report& report : reports) {
    const std::string_view word = report.span.In(text);
    auto& [last, written] = last_of_word[word];
    if (last == nullptr || !ReadAlike(*last, report)) {
      last = &report;
      written = WithoutRange(report, word);
    }
    diagnostic = written;
    list.items.Push(diagnostic.Set("range", ToJson(cursor.At(report.span))));
  }
  return list;
}

DiagnosticList DiagnosticWriter::All(const engine::OpenDocument& checked) const {
  return All(checked.document().id, *checked.document().text, checked.result().reports);
}

void PublishDiagnostics(Endpoint& rpc, const std::string& uri, const DiagnosticList& list,
                        std::optional<std::int64_t> version) {
  base::Json params = base::Json::Object({{"uri", uri}});
  if (version) params.Set("version", *version);
  params.Set("diagnostics", list.items);
  rpc.Notify("textDocument/publishDiagnostics", std::move(params), uri);
}

}  // namespace nearmiss::lsp
