#pragma once
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "server/engine/edits/editor_edits.h"
#include "server/spelling/fixes/directive_fixes.h"

namespace nearmiss::engine {

// One thing that an editor may offer to do about a report.
struct QuickFix {
  enum class Kind : std::uint8_t {
    kCorrectWithTies,  // A rename, or a heading with its links. If it is not safe, it says why.
    kCorrect,
    kCorrectInFile,
    kCorrectInWorkspace,
    kAddToWorkspaceWords,
    kAddToUserWords,
    kIgnoreLine,
    kAcceptInFile,
  };

  Kind kind;
  std::size_t report;                     // Its place among those that were asked about.
  std::string replacement = {};           // For the four that correct.
  std::vector<spelling::Fix> fixes = {};  // For kCorrect and kCorrectInFile.
  bool is_preferred = false;
  // For the first two: what else depends on the place, and why that cannot change with it. It names
  // no text.
  Outcome ties = {};
};

// In the order of a menu. Those that read the whole text are offered for the first report alone.
// `has_folder` says whether the editor has a folder open.
std::vector<QuickFix> QuickFixesFor(const EditorState& editor, const DocumentVersion& document,
                                    std::span<const spelling::Report> reports, bool has_folder);

// Why no edit is sent for an open document. Empty if nothing speaks against one.
std::string_view WhyNoEdits(const DocumentVersion& document);

}  // namespace nearmiss::engine
