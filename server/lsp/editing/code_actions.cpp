#include "server/lsp/editing/code_actions.h"

#include <algorithm>
#include <iterator>
#include <memory>
#include <optional>
#include <utility>

#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/base/counted.h"
#include "server/engine/edits/quick_fixes.h"
#include "server/lsp/diagnostics/diagnostic_list.h"
#include "server/lsp/editing/applying.h"
#include "server/lsp/editing/commands.h"
#include "server/lsp/protocol/ranges.h"

namespace nearmiss::lsp {
namespace {

// A selection may hold thousands of reports, far more than a menu can show.
constexpr std::size_t kMaxReportsWithActions = 100;

struct ActionRequest {
  Range range;
  bool wants_quick_fixes;
  bool wants_fix_all;
  bool names_kinds;
  // Whether the request lists any diagnostic of ours. Their ranges may be stale, and are not used.
  bool has_our_diagnostics;
  bool has_folder;
  ClientProfile client;
  DiagnosticWriter writer;
};

bool AllowsKind(JsonView only, std::string_view kind) {
  if (only.IsNull()) return true;
  const std::vector<JsonView> allowed = only.Items();
  return std::any_of(allowed.begin(), allowed.end(), [&](JsonView item) {
    return item.String().empty() || Concat(kind, ".").starts_with(Concat(item.String(), "."));
  });
}

bool HasOurDiagnostic(JsonView diagnostics) {
  if (!diagnostics.IsArray()) return false;
  const std::vector<JsonView> items = diagnostics.Items();
  return std::any_of(items.begin(), items.end(), [](JsonView item) {
    return item["source"].IsString() && item["source"].String() == kDiagnosticSource;
  });
}

std::span<const spelling::Report> ChosenReports(const ActionRequest& request,
                                                const engine::OpenDocument& checked) {
  const std::string& text = *checked.document().text;
  const Span span = SpanOf(text, request.range, request.client.encoding);
  std::span<const spelling::Report> reports = checked.ReportsAt(span);
  // Terminal editors send the diagnostics of the cursor's whole line, so offer actions for it.
  if (reports.empty() && request.has_our_diagnostics) {
    reports = checked.ReportsAt(LineAround(text, span.begin));
  }
  return reports.first(std::min(reports.size(), kMaxReportsWithActions));
}

base::Json CallOf(const std::string& title, std::string_view command, const base::Json& argument) {
  return base::Json::Object(
      {{"title", title}, {"command", command}, {"arguments", base::Json::Array({argument})}});
}

// For the title of an action that changes one place alone.
std::string WarningAbout(const engine::Outcome& ties) {
  if (ties.places == 1)
    return ties.why_left.empty() ? "" : Concat(" only here, although ", ties.why_left);
  return Concat(" only here, although ",
                ties.name.empty() ? "this text" : Concat("'", ties.name, "'"),
                " is used elsewhere");
}

std::string TitleWithTies(const engine::QuickFix& offer, std::string_view word) {
  const engine::Outcome& ties = offer.ties;
  const bool is_name = !ties.name.empty();
  const std::string change = is_name ? Concat("'", ties.name, "' to '", ties.new_name, "'")
                                     : Concat("'", word, "' to '", offer.replacement,
                                              "' here and where it is referred to");
  if (!ties.why_left.empty())
    return Concat(is_name ? "Cannot rename " : "Cannot change ", change, ": ", ties.why_left);
  return Concat(is_name ? "Rename " : "Change ", change, " (",
                base::PlacesInFiles(ties.places, ties.files), ")");
}

// Builds the actions for one request, in the order of the menu. Some need a pass over the whole
// text, so it copies its inputs and runs outside the document's queue, where it would delay the
// checks of keystrokes.
class ActionMenu {
 public:
  ActionMenu(const ActionRequest& request, const engine::OpenDocument& checked)
      : request_(request), document_(checked.document()), text_(*document_.text) {
    const std::span<const spelling::Report> chosen = ChosenReports(request_, checked);
    if (request_.wants_quick_fixes) reports_.assign(chosen.begin(), chosen.end());
    if (request_.wants_fix_all && (request_.names_kinds || !chosen.empty())) {
      std::ranges::copy_if(checked.result().reports, std::back_inserter(clear_reports_),
                           &spelling::Report::IsClear);
    }
  }

  [[nodiscard]] bool IsEmpty() const { return reports_.empty() && clear_reports_.empty(); }

  base::Json Build(const engine::EditorState& editor) {
    if (!reports_.empty()) AddQuickFixes(editor);
    if (!clear_reports_.empty()) AddFixAll(editor);
    return std::move(actions_);
  }

 private:
  struct Subject {
    std::string_view word;
    Range range;
    base::Json diagnostics;
  };

  void AddQuickFixes(const engine::EditorState& editor) {
    std::vector<Subject> subjects;
    PositionCursor cursor(text_, request_.client.encoding);
    for (const spelling::Report& report : reports_) {
      const Range range = cursor.At(report.span);
      subjects.push_back({report.span.In(text_), range,
                          base::Json::Array({request_.writer.One(text_, report, range)})});
    }
    for (const engine::QuickFix& offer :
         engine::QuickFixesFor(editor, document_, reports_, request_.has_folder))
      Add(offer, subjects[offer.report], /*must_name_word=*/subjects.size() > 1);
  }

  void Add(const engine::QuickFix& offer, const Subject& subject, bool must_name_word) {
    const std::string word = Concat("'", subject.word, "' ");
    const std::string change = Concat("to '", offer.replacement, "'");
    switch (offer.kind) {
      case engine::QuickFix::Kind::kCorrectWithTies:
        return AddCorrectionWithTies(offer, subject);
      case engine::QuickFix::Kind::kCorrect:
        return AddQuickFix(
            Concat("Change ", must_name_word ? word : "", change, WarningAbout(offer.ties)),
            subject, {{"isPreferred", offer.is_preferred}, {"edit", EditOf(offer.fixes)}});
      case engine::QuickFix::Kind::kCorrectInFile:
        return AddQuickFix(Concat("Change every ", word, change, " in this file"), subject,
                           {{"edit", EditOf(offer.fixes)}});
      case engine::QuickFix::Kind::kCorrectInWorkspace:
        return AddCommand(
            Concat("Change every ", word, change, " in the workspace"), subject,
            kFixInWorkspaceCommand,
            base::Json::Object({{"word", subject.word}, {"replacement", offer.replacement}}));
      case engine::QuickFix::Kind::kAddToWorkspaceWords:
        return AddToDictionary("workspace", subject);
      case engine::QuickFix::Kind::kAddToUserWords:
        return AddToDictionary("user", subject);
      case engine::QuickFix::Kind::kIgnoreLine:
        return AddCommand(
            "Ignore this line", subject, kIgnoreLineCommand,
            base::Json::Object({{"uri", document_.id}, {"position", ToJson(subject.range.start)}}));
      case engine::QuickFix::Kind::kAcceptInFile:
        return AddCommand(Concat("Accept ", word, "in this file"), subject, kAcceptInFileCommand,
                          base::Json::Object({{"uri", document_.id}, {"word", subject.word}}));
    }
  }

  void AddCorrectionWithTies(const engine::QuickFix& offer, const Subject& subject) {
    const std::string title = TitleWithTies(offer, subject.word);
    const base::Json argument = base::Json::Object({{"uri", document_.id},
                                                    {"range", ToJson(subject.range)},
                                                    {"word", subject.word},
                                                    {"replacement", offer.replacement}});
    AddQuickFix(title, subject,
                {{"isPreferred", offer.is_preferred},
                 {"command", CallOf(title, kFixWithTiesCommand, argument)}});
  }

  void AddToDictionary(std::string_view dictionary, const Subject& subject) {
    AddCommand(Concat("Add '", subject.word, "' to ", dictionary, " dictionary"), subject,
               kAddWordCommand,
               base::Json::Object({{"word", spelling::ListEntryFor(subject.word)},
                                   {"dictionary", dictionary},
                                   {"uri", document_.id}}));
  }

  void AddFixAll(const engine::EditorState& editor) {
    const engine::EditorPlan planned = engine::PlanSafeFixes(editor, document_, clear_reports_);
    if (planned.plan.files.empty()) return;
    actions_.Push(
        base::Json::Object({{"title", "Fix the clear typos in comments and prose"},
                            {"kind", kFixAllKind},
                            {"edit", WorkspaceEdit(request_.client).Add(planned.plan).ToJson()}}));
  }

  void AddCommand(const std::string& title, const Subject& subject, std::string_view command,
                  const base::Json& argument) {
    AddQuickFix(title, subject, {{"command", CallOf(title, command, argument)}});
  }

  void AddQuickFix(const std::string& title, const Subject& subject,
                   std::initializer_list<base::Json::Member> effect) {
    base::Json action = base::Json::Object(
        {{"title", title}, {"kind", kQuickFixKind}, {"diagnostics", subject.diagnostics}});
    for (const auto& [key, value] : effect) action.Set(key, value);
    actions_.Push(action);
  }

  [[nodiscard]] base::Json EditOf(std::span<const spelling::Fix> fixes) const {
    return WorkspaceEdit(request_.client).Add(document_, fixes).ToJson();
  }

  ActionRequest request_;
  engine::DocumentVersion document_;
  std::string_view text_;
  std::vector<spelling::Report> reports_;
  std::vector<spelling::Report> clear_reports_;
  base::Json actions_ = base::Json::Array();
};

}  // namespace

void AddCodeActions(Session& session) {
  session.rpc.OnRequest("textDocument/codeAction", [&](JsonView params, const Reply& reply) {
    Document& document = DocumentAt(session.documents, params["textDocument"]["uri"].String());
    const JsonView only = params["context"]["only"];
    const ActionRequest request{
        .range = ReadRange(params["range"]),
        .wants_quick_fixes = AllowsKind(only, kQuickFixKind),
        .wants_fix_all = AllowsKind(only, kFixAllKind),
        .names_kinds = !only.IsNull(),
        .has_our_diagnostics = HasOurDiagnostic(params["context"]["diagnostics"]),
        .has_folder = !session.folders.Roots().empty(),
        .client = session.client,
        .writer = DiagnosticWriter(session),
    };
    const auto menu = std::make_shared<std::optional<ActionMenu>>();
    session.Analyze(
        document, reply.stop(),
        [menu, request](const engine::OpenDocument& checked) { menu->emplace(request, checked); },
        [&session, menu, reply] {
          // Most requests only follow the cursor, and need no look at the workspace.
          if (menu->has_value() && (*menu)->IsEmpty()) return reply.Result(base::Json::Array());
          session.RunFor(reply, session.queries,
                         [menu, reply, editor = EditorStateOf(session, reply)] {
                           reply.Result(menu->value().Build(editor));
                         });
        });
  });
}

}  // namespace nearmiss::lsp
