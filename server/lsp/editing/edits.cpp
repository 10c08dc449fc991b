#include "server/lsp/editing/edits.h"

#include <utility>

#include "server/lsp/protocol/ranges.h"
#include "server/lsp/text/uri.h"

namespace nearmiss::lsp {

WorkspaceEdit::WorkspaceEdit(const ClientProfile& client)
    : encoding_(client.encoding),
      is_versioned_(client.takes_versioned_edits),
      changes_(is_versioned_ ? Json::Array() : Json::Object()) {}

WorkspaceEdit& WorkspaceEdit::Add(const DocumentVersion& document, std::span<const Fix> fixes) {
  if (fixes.empty()) return *this;
  edits_ += fixes.size();
  ++files_;
  const std::string uri = document.id.empty() ? UriOfPath(document.path) : document.id;
  Json edits = Json::Array();
  PositionCursor cursor(*document.text, encoding_);
  for (const Fix& fix : fixes) {
    edits.Push(
        Json::Object({{"range", lsp::ToJson(cursor.At(fix.span))}, {"newText", fix.replacement}}));
  }
  if (is_versioned_) {
    const Json version = document.number ? Json(*document.number) : Json();
    changes_.Push(Json::Object({
        {"textDocument", Json::Object({{"uri", uri}, {"version", version}})},
        {"edits", std::move(edits)},
    }));
  } else {
    changes_.Set(uri, edits);
  }
  return *this;
}

Json WorkspaceEdit::ToJson() const {
  return Json::Object({{is_versioned_ ? "documentChanges" : "changes", changes_}});
}

}  // namespace nearmiss::lsp
