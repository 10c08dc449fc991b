#include "server/lsp/features/completion.h"

#include <utility>

#include "absl/strings/str_format.h"
#include "server/engine/query/queries.h"
#include "server/lsp/protocol/ranges.h"

namespace nearmiss::lsp {
namespace {

constexpr std::size_t kMaxCompletions = 50;
constexpr int kTextItemKind = 1;

// Incomplete, so that the client asks again after each letter rather than filter by its own rules.
Json CompletionList(Json items) {
  return Json::Object({{"isIncomplete", true}, {"items", std::move(items)}});
}

Json CompletionItems(std::string_view text, Position position, PositionEncoding encoding,
                     const Snapshots& snapshots, const std::stop_token& stop) {
  Json items = Json::Array();
  const auto [typed, words] =
      CompleteAt(text, OffsetOf(text, position, encoding), snapshots, kMaxCompletions, stop);
  const Json range = ToJson(PositionCursor(text, encoding).At(typed));
  std::size_t rank = 0;
  for (const std::string& word : words) {
    items.Push(Json::Object({
        {"label", word},
        {"kind", kTextItemKind},
        // What was typed, or the client would drop each item that corrects it.
        {"filterText", typed.In(text)},
        {"sortText", absl::StrFormat("%03d", rank++)},
        {"textEdit", Json::Object({{"range", range}, {"newText", word}})},
    }));
  }
  return items;
}

}  // namespace

void AddCompletion(Session& session) {
  session.rpc.OnRequest("textDocument/completion", [&](JsonView params, const Reply& reply) {
    Document& document = DocumentAt(session.documents, params["textDocument"]["uri"].String());
    const Position position = ReadPosition(params["position"]);
    if (!session.settings.completes) return reply.Result(Json::Array());
    session.RunFor(reply, session.queries,
                   [reply, position, text = document.buffer.Text(),
                    encoding = session.client.encoding, snapshots = session.Searchable()] {
                     reply.Result(CompletionList(
                         CompletionItems(*text, position, encoding, snapshots, reply.stop())));
                   });
  });
}

}  // namespace nearmiss::lsp
