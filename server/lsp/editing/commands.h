#pragma once
#include <string_view>

#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

class WorkspaceDiagnostics;

inline constexpr std::string_view kAddWordCommand = "nearmiss.addWord";
inline constexpr std::string_view kIgnoreLineCommand = "nearmiss.ignoreLine";
inline constexpr std::string_view kAcceptInFileCommand = "nearmiss.acceptInFile";
inline constexpr std::string_view kFixInWorkspaceCommand = "nearmiss.fixInWorkspace";
inline constexpr std::string_view kFixWithTiesCommand = "nearmiss.rename";

// Handles `workspace/executeCommand`.
void AddCommands(Session& session, WorkspaceDiagnostics& workspace);

// An array.
base::Json CommandNames();

}  // namespace nearmiss::lsp
