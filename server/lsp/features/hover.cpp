#include "server/lsp/features/hover.h"

#include "absl/strings/str_join.h"
#include "core/text/strings.h"
#include "server/lsp/protocol/ranges.h"

namespace nearmiss::lsp {
namespace {

base::Json HoverAt(const engine::OpenDocument& checked, Position position,
                   PositionEncoding encoding) {
  const std::string& text = *checked.document().text;
  const std::size_t offset = OffsetOf(text, position, encoding);
  const std::span<const spelling::Report> reports = checked.ReportsAt({offset, offset});
  if (reports.empty()) return {};
  const spelling::Report& report = reports.back();

  std::string value = Concat(spelling::MessageOf(report, report.span.In(text)), "\n");
  for (const spelling::Reason& reason : checked.ReasonsFor(report))
    value += Concat("\n- ", reason.text);
  if (report.suggestions.size() > 1) {
    value += Concat("\n\nSuggestions: ", absl::StrJoin(report.suggestions, ", "));
  }
  // Plain text, so that nothing from the document or a word list is read as markup.
  return base::Json::Object(
      {{"contents", base::Json::Object({{"kind", "plaintext"}, {"value", value}})},
       {"range", ToJson(PositionCursor(text, encoding).At(report.span))}});
}

}  // namespace

void AddHover(Session& session) {
  session.rpc.OnRequest("textDocument/hover", [&](JsonView params, const Reply& reply) {
    session.AnalyzeFor(reply, DocumentAt(session.documents, params["textDocument"]["uri"].String()),
                       [reply, position = ReadPosition(params["position"]),
                        encoding = session.client.encoding](const engine::OpenDocument& checked) {
                         reply.Result(HoverAt(checked, position, encoding));
                       });
  });
}

}  // namespace nearmiss::lsp
