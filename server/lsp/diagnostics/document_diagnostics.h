#pragma once
#include <stop_token>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

// The diagnostics of open documents, pushed or pulled.
class DocumentDiagnostics {
 public:
  explicit DocumentDiagnostics(Session& session);

 private:
  // A document has at most one check running, so a burst of edits costs two checks.
  struct Check {
    std::stop_source stop;
    bool must_repeat = false;
  };

  void Pull(JsonView params, const Reply& reply);

  void RefreshAll();
  void Push(Document& document);
  // Drops the result of the check under way.
  void Abandon(const std::string& name);
  void Finish(const std::string& name);

  Session& session_;
  absl::flat_hash_map<std::string, Check> checks_;  // By the document's name.
};

}  // namespace nearmiss::lsp
