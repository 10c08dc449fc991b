#pragma once
#include <stop_token>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "dictionaries/ranking.h"
#include "server/engine/editor/folders.h"
#include "server/engine/editor/open_document.h"
#include "server/engine/project.h"
#include "server/spelling/fixes/fixes.h"

namespace nearmiss::engine {

using dictionaries::InCaseOf;

struct Correction {
  std::string wrong;
  std::string right;
};

struct DocumentFixes {
  DocumentVersion document;  // A file that is not open has neither an id nor a number.
  std::vector<spelling::Fix> fixes;
};

// Makes one correction throughout some workspaces, in the files that a check would read. `open` are
// the documents that the snapshots hold as buffers. A file that cannot be read fails the whole,
// because a name that is corrected in only some files breaks the program.
absl::StatusOr<std::vector<DocumentFixes>> CorrectEverywhere(
    const Project& project, const Snapshots& snapshots, const std::vector<DocumentVersion>& open,
    const Correction& correction, const std::stop_token& stop);

}  // namespace nearmiss::engine
