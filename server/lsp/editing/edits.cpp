#include "server/lsp/editing/edits.h"

#include <utility>

#include "core/text/strings.h"
#include "server/base/counted.h"
#include "server/lsp/protocol/ranges.h"
#include "server/lsp/text/uri.h"

namespace nearmiss::lsp {

namespace {

constexpr std::string_view kAnnotationId = "correction";

}  // namespace

WorkspaceEdit::WorkspaceEdit(const ClientProfile& client, std::string question)
    : encoding_(client.encoding),
      is_versioned_(client.takes_versioned_edits),
      question_(client.confirms_edits ? std::move(question) : ""),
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
    base::Json edit = base::Json::Object(
        {{"range", lsp::ToJson(cursor.At(fix.span))}, {"newText", fix.replacement}});
    if (needs_confirmation()) edit.Set("annotationId", kAnnotationId);
    edits.Push(edit);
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

WorkspaceEdit& WorkspaceEdit::Add(const engine::EditPlan& plan) {
  for (const engine::PlannedFile& file : plan.files) Add(file.text->document, file.fixes);
  return *this;
}

base::Json WorkspaceEdit::ToJson() const {
  base::Json edit = base::Json::Object({{is_versioned_ ? "documentChanges" : "changes", changes_}});
  if (needs_confirmation()) {
    const base::Json annotation =
        base::Json::Object({{"label", question_},
                            {"needsConfirmation", true},
                            {"description", base::PlacesInFiles(edits_, files_)}});
    edit.Set("changeAnnotations", base::Json::Object({{kAnnotationId, annotation}}));
  }
  return edit;
}

}  // namespace nearmiss::lsp
