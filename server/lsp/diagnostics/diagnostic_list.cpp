#include "server/lsp/diagnostics/diagnostic_list.h"

#include <functional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/text/strings.h"
#include "server/lsp/protocol/ranges.h"

namespace nearmiss::lsp {
namespace {

bool ReadAlike(const Report& a, const Report& b) {
  return a.kind == b.kind && a.is_clear == b.is_clear && a.suggestions == b.suggestions;
}

}  // namespace

std::string DiagnosticList::ResultId() const {
  return Concat(absl::Hex(std::hash<std::string>()(items.text())));
}

Json DiagnosticList::ReportSince(std::string_view previous_id) const {
  const std::string id = ResultId();
  if (id == previous_id) return Json::Object({{"kind", "unchanged"}, {"resultId", id}});
  Json report = Json::Object({{"kind", "full"}, {"resultId", id}});
  report.Set("items", items);
  return report;
}

DiagnosticWriter::DiagnosticWriter(Session& session)
    : session_(&session),
      encoding_(session.client.encoding),
      severities_(session.settings.severities) {}

Json DiagnosticWriter::WithoutRange(const Report& report, std::string_view word) const {
  const Severity severity =
      report.kind == ReportKind::kUnknownWord ? severities_.unknown_word : severities_.typo;
  return Json::Object({
      {"severity", static_cast<int>(severity)},
      {"code", NameOf(report.kind)},
      {"source", kDiagnosticSource},
      {"message", MessageOf(report, word)},
      {"data", Json::Object({{"word", word}, {"suggestions", Json::Strings(report.suggestions)}})},
  });
}

Json DiagnosticWriter::One(std::string_view text, const Report& report, Range range) const {
  return WithoutRange(report, report.span.In(text)).Set("range", ToJson(range));
}

DiagnosticList DiagnosticWriter::All(std::string_view name, std::string_view text,
                                     std::span<const Report> reports) const {
  if (reports.size() > kMaxDiagnosticsPerFile) {
    reports = reports.first(kMaxDiagnosticsPerFile);
    session_->Complain(MessageType::kWarning, Concat(name, ": reports past the limit of ",
                                                     kMaxDiagnosticsPerFile, " are not shown"));
  }
  DiagnosticList list{.count = reports.size()};
  PositionCursor cursor(text, encoding_);
  // Where there are thousands, most repeat a word.
  absl::flat_hash_map<std::string_view, std::pair<const Report*, Json>> last_of_word;
  Json diagnostic;
  for (const Report& report : reports) {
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

DiagnosticList DiagnosticWriter::All(const OpenDocument& checked) const {
  return All(checked.document().id, *checked.document().text, checked.result().reports);
}

void PublishDiagnostics(Endpoint& rpc, const std::string& uri, const DiagnosticList& list,
                        std::optional<std::int64_t> version) {
  Json params = Json::Object({{"uri", uri}});
  if (version) params.Set("version", *version);
  params.Set("diagnostics", list.items);
  rpc.Notify("textDocument/publishDiagnostics", std::move(params), uri);
}

}  // namespace nearmiss::lsp
