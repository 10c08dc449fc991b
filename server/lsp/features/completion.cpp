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
base::Json CompletionList(base::Json items) {
  return base::Json::Object({{"isIncomplete", true}, {"items", std::move(items)}});
}

base::Json CompletionItems(std::string_view text, Position position, PositionEncoding encoding,
                           const engine::Snapshots& snapshots, const std::stop_token& stop) {
  base::Json items = base::Json::Array();
  const auto [typed, words] = engine::CompleteAt(text, OffsetOf(text, position, encoding),
                                                 snapshots, kMaxCompletions, stop);
  const base::Json range = ToJson(PositionCursor(text, encoding).At(typed));
  std::size_t rank = 0;
  for (const std::string& word : words) {
    items.Push(base::Json::Object({
        {"label", word},
        {"kind", kTextItemKind},
        // The client filters items by this. With the item's own text, it would drop every
        // correction.
        {"filterText", typed.In(text)},
        {"sortText", absl::StrFormat("%03d", rank++)},
        {"textEdit", base::Json::Object({{"range", range}, {"newText", word}})},
    }));
  }
  return items;
}

}  // namespace

void AddCompletion(Session& session) {
  session.rpc.OnRequest("textDocument/completion", [&](JsonView params, const Reply& reply) {
    Document& document = DocumentAt(session.documents, params["textDocument"]["uri"].String());
    const Position position = ReadPosition(params["position"]);
    if (!session.settings.completes) return reply.Result(base::Json::Array());
    session.RunFor(reply, session.queries,
                   [reply, position, text = document.buffer.Text(),
                    encoding = session.client.encoding, snapshots = session.Searchable()] {
                     reply.Result(CompletionList(
                         CompletionItems(*text, position, encoding, snapshots, reply.stop())));
                   });
  });
}

}  // namespace nearmiss::lsp
