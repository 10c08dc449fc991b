#pragma once
#include <string>

#include "server/engine/edits/editor_edits.h"
#include "server/lsp/editing/edits.h"
#include "server/lsp/state/session.h"

// Has the client apply an edit, and then answers the command that asked for it.
namespace nearmiss::lsp {

// On the loop's thread.
engine::EditorState EditorStateOf(Session& session, const Reply& reply);

// These two run on any thread.
void ApplyEdit(Session& session, const Reply& reply, const std::string& label,
               const WorkspaceEdit& edit);

// The user is asked to confirm a plan for several files, where the client can do that, and is told
// afterwards what has changed and what was left.
void ApplyAndTell(Session& session, const Reply& reply, const ClientProfile& client,
                  const std::string& label, const engine::EditPlan& plan);

}  // namespace nearmiss::lsp
