#include "server/engine/edits/quick_fixes.h"

#include <set>
#include <utility>

#include "core/text/normalize.h"

namespace nearmiss::engine {

std::vector<QuickFix> QuickFixesFor(const DocumentVersion& document,
                                    const settings::Settings& settings,
                                    std::span<const spelling::Report> reports, bool has_folder) {
  using enum QuickFix::Kind;
  std::vector<QuickFix> offered;
  if (reports.empty()) return offered;
  const std::string_view text = *document.text;
  const syntax::FileType& type = document.Type();

  for (std::size_t i = 0; i < reports.size(); ++i) {
    for (const std::string& suggestion : reports[i].suggestions) {
      offered.push_back({kCorrect,
                         i,
                         suggestion,
                         {{reports[i].span, suggestion}},
                         &suggestion == reports[i].suggestions.data()});
    }
  }

  const spelling::Report& first = reports.front();
  const std::string_view word = first.span.In(text);
  if (!first.suggestions.empty()) {
    const std::string& best = first.suggestions.front();
    std::vector<spelling::Fix> fixes = spelling::SameCorrection(text, type, word, best, settings);
    if (fixes.size() > 1) offered.push_back({kCorrectInFile, 0, best, std::move(fixes)});
    if (has_folder) offered.push_back({kCorrectInWorkspace, 0, best});
  }

  std::set<std::string> words;
  for (std::size_t i = 0; i < reports.size(); ++i) {
    const bool is_new = words.insert(NormalKey(reports[i].span.In(text))).second;
    if (!is_new || reports[i].kind == spelling::ReportKind::kForbidden) continue;
    if (has_folder || !document.path.empty()) offered.push_back({kAddToWorkspaceWords, i});
    offered.push_back({kAddToUserWords, i});
  }

  if (spelling::IgnoreLineFix(text, type, first.span.begin)) offered.push_back({kIgnoreLine, 0});
  // The directive takes single words, but the report on a doubled word spans two.
  const bool is_one_word = word.find_first_of(" \t") == std::string_view::npos;
  if (is_one_word && spelling::AcceptInFileFix(text, type, word))
    offered.push_back({kAcceptInFile, 0});
  return offered;
}

}  // namespace nearmiss::engine
