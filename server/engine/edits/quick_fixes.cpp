#include "server/engine/edits/quick_fixes.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "absl/strings/str_replace.h"
#include "core/text/normalize.h"
#include "core/text/utf8.h"
#include "server/base/ascii.h"
#include "server/engine/edits/read_only.h"
#include "server/spelling/fixes/relexing.h"

namespace nearmiss::engine {
namespace {

using enum QuickFix::Kind;

// The suggestion as it is, else with its apostrophe escaped, unless both would end a string.
std::optional<spelling::Fix> HarmlessFix(const DocumentVersion& document, Span span,
                                         const std::string& suggestion) {
  const auto is_letter = [](char byte) { return base::ascii::IsAlpha(byte) || !IsAsciiByte(byte); };
  if (std::ranges::all_of(suggestion, is_letter)) return spelling::Fix{span, suggestion};
  for (const std::string& written : {suggestion, absl::StrReplaceAll(suggestion, {{"'", "\\'"}})}) {
    spelling::Fix fix{span, written};
    if (spelling::FixesThatChangeLexing(*document.text, document.Type(), {&fix, 1}).empty())
      return fix;
  }
  return std::nullopt;
}

void OfferCorrections(const EditorState& editor, const DocumentVersion& document,
                      std::span<const spelling::Report> reports, std::vector<QuickFix>& offered) {
  std::vector<spelling::Fix> best;
  for (const spelling::Report& report : reports) {
    if (!report.suggestions.empty()) best.push_back({report.span, report.suggestions.front()});
  }
  const EditorPlan planned = PlanTiedFixes(editor, document, best, Thoroughness::kForMenu);
  std::span<const Outcome> outcomes = planned.plan.outcomes;
  for (std::size_t i = 0; i < reports.size() && !outcomes.empty(); ++i) {
    const spelling::Report& report = reports[i];
    if (report.suggestions.empty()) continue;
    Outcome ties = outcomes.front();
    ties.text = nullptr;
    outcomes = outcomes.subspan(1);
    // Only a name can be refused for what it would become. Other reasons concern tied places.
    if (ties.places == 1 && ties.name.empty()) ties.why_left.clear();
    const bool stands_alone = ties.places == 1 && ties.why_left.empty();
    if (!stands_alone)
      offered.push_back(
          {kCorrectWithTies, i, report.suggestions.front(), {}, ties.why_left.empty(), ties});
    for (const std::string& suggestion : report.suggestions) {
      const std::optional<spelling::Fix> fix = HarmlessFix(document, report.span, suggestion);
      const bool is_first = &suggestion == report.suggestions.data();
      if (fix) offered.push_back({kCorrect, i, suggestion, {*fix}, is_first && stands_alone, ties});
      ties.why_left.clear();
    }
  }
}

void OfferWiderCorrections(const EditorState& editor, const DocumentVersion& document,
                           const spelling::Report& report, bool has_folder,
                           std::vector<QuickFix>& offered) {
  if (report.suggestions.empty() || report.IsOfItsPlaceAlone()) return;
  const std::string& best = report.suggestions.front();
  EditorPlan planned = PlanCorrectionInDocument(
      editor, document, {std::string(report.span.In(*document.text)), best});
  if (!planned.plan.files.empty() && planned.plan.files.front().fixes.size() > 1)
    offered.push_back({kCorrectInFile, 0, best, std::move(planned.plan.files.front().fixes)});
  if (has_folder) offered.push_back({kCorrectInWorkspace, 0, best});
}

void OfferDirectives(const DocumentVersion& document, const spelling::Report& report,
                     std::vector<QuickFix>& offered) {
  const std::string_view text = *document.text;
  const syntax::FileType& type = document.Type();
  const std::string_view word = report.span.In(text);
  if (spelling::IgnoreLineFix(text, type, report.span.begin)) offered.push_back({kIgnoreLine, 0});
  // The directive takes single words, but the report on a doubled word spans two.
  const bool is_one_word = word.find_first_of(" \t") == std::string_view::npos;
  if (is_one_word && spelling::AcceptInFileFix(text, type, word))
    offered.push_back({kAcceptInFile, 0});
}

}  // namespace

std::string_view WhyNoEdits(const DocumentVersion& document) {
  return WhyEditorMayMisread({.input = {}, .document = document});
}

std::vector<QuickFix> QuickFixesFor(const EditorState& editor, const DocumentVersion& document,
                                    std::span<const spelling::Report> reports, bool has_folder) {
  std::vector<QuickFix> offered;
  if (reports.empty()) return offered;
  const bool takes_edits = WhyNoEdits(document).empty();
  if (takes_edits) {
    OfferCorrections(editor, document, reports, offered);
    OfferWiderCorrections(editor, document, reports.front(), has_folder, offered);
  }
  std::set<std::string> words;
  for (std::size_t i = 0; i < reports.size(); ++i) {
    const bool is_new = words.insert(NormalKey(reports[i].span.In(*document.text))).second;
    if (!is_new || reports[i].kind == spelling::ReportKind::kForbidden) continue;
    if (has_folder || !document.path.empty()) offered.push_back({kAddToWorkspaceWords, i});
    offered.push_back({kAddToUserWords, i});
  }
  if (takes_edits) OfferDirectives(document, reports.front(), offered);
  return offered;
}

}  // namespace nearmiss::engine
