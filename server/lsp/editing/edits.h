#pragma once
#include <cstddef>
#include <span>
#include <string>

#include "server/engine/editor/open_document.h"
#include "server/engine/edits/planner.h"
#include "server/lsp/protocol/client_profile.h"
#include "server/lsp/protocol/json_view.h"

namespace nearmiss::lsp {

// Gathers fixes into a WorkspaceEdit. Where the client allows, each names the version that it is
// for, so that it is refused rather than misplaced if the text has moved on.
class WorkspaceEdit {
 public:
  // With a `question`, a client that can do so shows the edit for confirmation under that label.
  explicit WorkspaceEdit(const ClientProfile& client, std::string question = "");

  // At most once for a document.
  WorkspaceEdit& Add(const engine::DocumentVersion& document, std::span<const spelling::Fix> fixes);
  WorkspaceEdit& Add(const engine::EditPlan& plan);

  [[nodiscard]] base::Json ToJson() const;
  [[nodiscard]] std::size_t edits() const { return edits_; }
  [[nodiscard]] std::size_t files() const { return files_; }
  [[nodiscard]] bool needs_confirmation() const { return !question_.empty(); }

 private:
  PositionEncoding encoding_;
  bool is_versioned_;
  std::string question_;
  base::Json changes_;
  std::size_t edits_ = 0;
  std::size_t files_ = 0;
};

}  // namespace nearmiss::lsp
