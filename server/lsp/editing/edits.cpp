#include "server/lsp/editing/edits.h"

#include <utility>

#include "server/lsp/protocol/ranges.h"
#include "server/lsp/text/uri.h"

namespace nearmiss::lsp {

WorkspaceEdit::WorkspaceEdit(const ClientProfile& client)
    : encoding_(client.encoding),
      is_versioned_(client.takes_versioned_edits),
      changes_(is_versioned_ ? base::Json::Array() : base::Json::Object()) {}

WorkspaceEdit& WorkspaceEdit::Add(const engine::DocumentVersion& document,
                                  std::span<const spelling::Fix> fixes) {
  if (fixes.empty()) return *this;
  edits_ += fixes.size();
  ++files_;
  const std::string uri = document.id.empty() ? UriOfPath(document.path) : document.id;
  base::Json edits = base::Json::Array();
  PositionCursor cursor(*document.text, encoding_);
  for (const spelling::Fix& fix : fixes) {
    edits.Push(base::Json::Object(
        {{"range", lsp::ToJson(cursor.At(fix.span))}, {"newText", fix.replacement}}));
  }
  if (is_versioned_) {
    const base::Json version = document.number ? base::Json(*document.number) : base::Json();
    changes_.Push(base::Json::Object({
        {"textDocument", base::Json::Object({{"uri", uri}, {"version", version}})},
        {"edits", std::move(edits)},
    }));
  } else {
    changes_.Set(uri, edits);
  }
  return *this;
}

base::Json WorkspaceEdit::ToJson() const {
  return base::Json::Object({{is_versioned_ ? "documentChanges" : "changes", changes_}});
}

}  // namespace nearmiss::lsp
