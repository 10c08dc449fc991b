#pragma once
#include <cstdint>
#include <memory>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "server/engine/editor/folders.h"
#include "server/engine/edits/planner.h"

// The plans that an editor asks for. The editor applies them, so nothing is written here.
namespace nearmiss::engine {

// What an editor has at one moment. Any thread may use it.
struct EditorState {
  std::shared_ptr<const Project> project;
  Snapshots snapshots;
  std::vector<DocumentVersion> open;  // The documents that the snapshots hold as buffers.
  std::stop_token stop = {};
};

// A plan, with the texts that it points into.
struct EditorPlan {
  std::unique_ptr<TextStore> texts;
  EditPlan plan;
};

// The fixes of `check --fix` that need no other file to change.
EditorPlan PlanSafeFixes(const EditorState& editor, const DocumentVersion& document,
                         std::span<const spelling::Report> reports);

enum class Thoroughness : std::uint8_t {
  kForMenu,  // In a large workspace, asks the indexes of the editor's folders alone.
  kToApply,  // A rename always reads the ignored files, and the rest of the repository.
};

// Makes fixes that the user has before their eyes, and changes all that is tied to them.
EditorPlan PlanTiedFixes(const EditorState& editor, const DocumentVersion& document,
                         std::span<const spelling::Fix> fixes, Thoroughness thoroughness);

// Makes one correction wherever it is safe in the document.
EditorPlan PlanCorrectionInDocument(const EditorState& editor, const DocumentVersion& document,
                                    const Correction& correction);

// Makes one correction wherever it is safe in the editor's folders and open documents.
EditorPlan PlanCorrectionEverywhere(const EditorState& editor, const Correction& correction);

}  // namespace nearmiss::engine
