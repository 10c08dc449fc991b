#pragma once
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "server/engine/editor/open_document.h"
#include "server/spelling/fixes/fixes.h"

namespace nearmiss::engine {

// One thing that an editor may offer to do about a report.
struct QuickFix {
  enum class Kind : std::uint8_t {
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
  std::string replacement = {};           // For the three that correct.
  std::vector<spelling::Fix> fixes = {};  // For the first two.
  bool is_preferred = false;
};

// In the order of a menu. Those that read the whole text are offered for the first report alone.
// `has_folder` says whether the document is in one of the editor's folders.
std::vector<QuickFix> QuickFixesFor(const DocumentVersion& document,
                                    const settings::Settings& settings,
                                    std::span<const spelling::Report> reports, bool has_folder);

}  // namespace nearmiss::engine
