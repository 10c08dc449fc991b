#include "server/lsp/features/search.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/engine/query/queries.h"
#include "server/lsp/protocol/ranges.h"

namespace nearmiss::lsp {
namespace {

constexpr std::size_t kDefaultHitLimit = 200;
constexpr std::size_t kMaxSymbols = 100;
// Far more hits than symbols are fetched, since most are further uses of a name already listed.
constexpr std::size_t kSymbolHitLimit = 2000;
// Of a longer line, only the part around the match is sent.
constexpr std::size_t kMaxHitTextBytes = 4096;
constexpr std::size_t kHitContextBytes = 100;

constexpr int kFunctionSymbol = 12;
constexpr int kVariableSymbol = 13;

// What it takes to describe hits to the client. For any thread.
class HitWriter {
 public:
  explicit HitWriter(const Session& session)
      : uris_(session.documents), encoding_(session.client.encoding) {}

  [[nodiscard]] base::Json SearchHit(const search::Hit& hit, search::SearchKind kind) const {
    const Span shown = ShownPart(hit);
    const auto units_to = [&](std::size_t offset) {
      return CountUnits(Span{shown.begin, offset}.In(hit.text), encoding_);
    };
    return base::Json::Object({
        {"uri", uris_.UriOf(hit.path)},
        {"range", ToJson(kind == search::SearchKind::kFile ? Range() : RangeOf(hit, hit.span))},
        {"distance", hit.distance},
        {"text", shown.In(hit.text)},
        {"textRange", base::Json::Object(
                          {{"start", units_to(hit.span.begin)}, {"end", units_to(hit.span.end)}})},
    });
  }

  [[nodiscard]] base::Json Symbols(const search::Hits& hits, std::string_view query) const {
    base::Json symbols = base::Json::Array();
    for (const engine::Symbol& symbol : engine::SymbolsOf(hits, kMaxSymbols))
      symbols.Push(SymbolJson(symbol, query));
    return symbols;
  }

 private:
  [[nodiscard]] base::Json SymbolJson(const engine::Symbol& symbol, std::string_view query) const {
    const auto& [hit, identifier, is_function] = symbol;
    const std::string_view name = identifier.In(hit.text).substr(0, kMaxHitTextBytes);
    return base::Json::Object({
        // Clients filter by the query once more, and would drop a name that does not contain it.
        {"name", hit.distance == 0 ? std::string(name) : Concat(name, " (~", query, ")")},
        {"kind", is_function ? kFunctionSymbol : kVariableSymbol},
        {"location", base::Json::Object({{"uri", uris_.UriOf(hit.path)},
                                         {"range", ToJson(RangeOf(hit, identifier))}})},
    });
  }

  static Span ShownPart(const search::Hit& hit) {
    if (hit.text.size() <= kMaxHitTextBytes) return {0, hit.text.size()};
    Span part{hit.span.begin - std::min(hit.span.begin, kHitContextBytes),
              std::min(hit.span.end + kHitContextBytes, hit.text.size())};
    while (part.begin < hit.span.begin && IsContinuationByte(hit.text[part.begin])) ++part.begin;
    while (part.end > hit.span.end && part.end < hit.text.size() &&
           IsContinuationByte(hit.text[part.end])) {
      --part.end;
    }
    return part;
  }

  [[nodiscard]] Range RangeOf(const search::Hit& hit, Span span) const {
    const std::size_t start = CountUnits(hit.text.substr(0, span.begin), encoding_);
    return {{hit.line - 1, start},
            {hit.line - 1, start + CountUnits(span.In(hit.text), encoding_)}};
  }

  UriBook uris_;
  PositionEncoding encoding_;
};

search::SearchRequest ReadSearchRequest(JsonView params) {
  search::SearchRequest request{.query = params["query"].String(), .limit = kDefaultHitLimit};
  if (const JsonView kind = params["kind"]; !kind.IsNull()) {
    request.kind = kind.OneOf<search::SearchKind>({{"text", search::SearchKind::kText},
                                                   {"symbol", search::SearchKind::kSymbol},
                                                   {"file", search::SearchKind::kFile}});
  }
  if (const JsonView edits = params["maxEdits"]; !edits.IsNull()) request.max_edits = edits.Count();
  if (const JsonView respects_case = params["caseSensitive"]; !respects_case.IsNull()) {
    request.letter_case = respects_case.Bool() ? Case::kRespect : Case::kIgnore;
  }
  if (const JsonView whole = params["wholeWords"]; !whole.IsNull()) {
    request.whole_words = whole.Bool();
  }
  if (const JsonView limit = params["limit"]; !limit.IsNull()) request.limit = limit.Count();
  return request;
}

using ResultWriter = std::function<base::Json(const search::SearchResult&)>;

void StartSearch(Session& session, const Reply& reply, search::SearchRequest request,
                 ResultWriter write) {
  request.stop = reply.stop();
  session.RunFor(reply, session.queries,
                 [&session, reply, request = std::move(request), write = std::move(write),
                  snapshots = session.Searchable()] {
                   const absl::StatusOr<search::SearchResult> result =
                       engine::SearchFolders(request, snapshots);
                   if (!result.ok()) return reply.Error(result.status());
                   for (const absl::Status& error : result->problems) {
                     session.Complain(MessageType::kLog, std::string(error.message()));
                   }
                   reply.Result(write(*result));
                 });
}

void FindHits(Session& session, const search::SearchRequest& request, const Reply& reply) {
  StartSearch(
      session, reply, request,
      [writer = HitWriter(session), kind = request.kind](const search::SearchResult& result) {
        base::Json hits = base::Json::Array();
        for (const search::Hit& hit : result.hits) hits.Push(writer.SearchHit(hit, kind));
        return base::Json::Object({{"hits", std::move(hits)}, {"truncated", result.truncated}});
      });
}

void FindSymbols(Session& session, const std::string& query, const Reply& reply) {
  if (!session.settings.finds_symbols) return reply.Result(base::Json::Array());
  StartSearch(session, reply,
              {.query = query, .kind = search::SearchKind::kSymbol, .limit = kSymbolHitLimit},
              [writer = HitWriter(session), query](const search::SearchResult& result) {
                return writer.Symbols(result.hits, query);
              });
}

}  // namespace

void AddSearch(Session& session) {
  session.rpc.OnRequest("nearmiss/search", [&session, latest = std::optional<Reply>()](
                                               JsonView params, const Reply& reply) mutable {
    const search::SearchRequest request = ReadSearchRequest(params);
    if (const std::optional<Reply> older = std::exchange(latest, reply)) older->Cancel();
    FindHits(session, request, reply);
  });
  session.rpc.OnRequest("workspace/symbol", [&](JsonView params, const Reply& reply) {
    FindSymbols(session, params["query"].String(), reply);
  });
}

}  // namespace nearmiss::lsp
