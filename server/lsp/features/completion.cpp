#include "server/lsp/features/completion.h"

#include <utility>

#include "absl/strings/str_format.h"
#include "server/lsp/protocol/ranges.h"
#include "server/lsp/text/identifier.h"
#include "server/search/completion.h"

namespace nearmiss::lsp {
namespace {

constexpr std::size_t kMaxCompletions = 50;
constexpr std::size_t kMaxPrefixBytes = 256;
constexpr int kTextItemKind = 1;

// Incomplete, so that the client asks again after each letter rather than filter by its own rules.
Json CompletionList(Json items) {
  return Json::Object({{"isIncomplete", true}, {"items", std::move(items)}});
}

Json CompletionItems(std::string_view text, Position position, PositionEncoding encoding,
                     const Snapshots& snapshots, const std::stop_token& stop) {
  Json items = Json::Array();
  const std::size_t cursor = OffsetOf(text, position, encoding);
  const Span identifier = IdentifierAround(text, {cursor, cursor});
  const Span typed{identifier.begin, cursor};
  if (typed.size() == 0 || typed.size() > kMaxPrefixBytes) return items;

  const Json range = ToJson(PositionCursor(text, encoding).At(typed));
  std::size_t rank = 0;
  for (const std::string& word : Complete(snapshots, typed.In(text), kMaxCompletions, stop)) {
    if (word == identifier.In(text)) continue;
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
    Document& document = OpenDocument(session.documents, params["textDocument"]["uri"].String());
    const Position position = ReadPosition(params["position"]);
    if (!session.settings.completes) return reply.Result(Json::Array());
    session.RunFor(
        reply, session.queries,
        [reply, position, text = document.buffer.Text(), encoding = session.client.encoding,
         snapshots = session.folders.WithDocuments(session.documents)] {
          reply.Result(
              CompletionList(CompletionItems(*text, position, encoding, snapshots, reply.stop())));
        });
  });
}

}  // namespace nearmiss::lsp
