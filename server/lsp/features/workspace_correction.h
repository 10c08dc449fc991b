#pragma once
#include <map>
#include <memory>
#include <stop_token>
#include <string>

#include "absl/status/statusor.h"
#include "server/lsp/features/edits.h"
#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

struct Correction {
  std::string wrong;
  std::string right;
};

// Makes one correction throughout the workspace as it was at construction. For any thread.
class WorkspaceCorrector {
 public:
  explicit WorkspaceCorrector(Session& session);

  // Leaves out the files that the settings exclude. A file that cannot be read fails the whole,
  // because a name that is corrected in only some files breaks the program.
  [[nodiscard]] absl::StatusOr<WorkspaceEdit> Correct(const Correction& correction,
                                                      const std::stop_token& stop) const;

 private:
  [[nodiscard]] absl::StatusOr<DocumentVersion> Load(const std::string& name) const;

  ClientProfile client_;
  std::shared_ptr<const SettingsResolver> resolver_;
  Snapshots snapshots_;
  std::map<std::string, DocumentVersion> open_;
};

}  // namespace nearmiss::lsp
