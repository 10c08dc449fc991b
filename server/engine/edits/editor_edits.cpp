#include "server/engine/edits/editor_edits.h"

#include <algorithm>
#include <set>
#include <utility>

#include "server/base/paths/paths.h"
#include "server/engine/check/selection.h"
#include "server/search/search.h"
#include "server/workspace/index/file_list.h"

namespace nearmiss::engine {
namespace {

// One search of an index takes about as long as reading this much.
constexpr std::uint64_t kBytesReadPerSearch = std::uint64_t{256} << 10;

std::vector<WorkspacePaths> ListEditorFiles(const EditorState& editor,
                                            const std::string& own_path) {
  std::vector<WorkspacePaths> workspaces;
  for (const auto& snapshot : editor.snapshots) {
    if (snapshot->root().empty()) continue;
    WorkspacePaths& workspace = workspaces.emplace_back(
        WorkspacePaths{editor.project->WorkspaceOf(snapshot->root()).root, {}});
    const std::shared_ptr<const workspace::FileList> list = snapshot->Files();
    for (const workspace::ListedFile& file : list->files()) workspace.files.push_back(file.path);
  }
  // A document may be open without its folder. Renames must still look at its repository.
  for (const DocumentVersion& document : editor.open) {
    if (!document.repository.empty() &&
        std::ranges::count(workspaces, document.repository, &WorkspacePaths::root) == 0)
      workspaces.push_back({document.repository, {}});
  }
  // Outside them all, the text around the document is read, as a check of it would.
  if (!own_path.empty() && std::ranges::none_of(workspaces, [&](const WorkspacePaths& each) {
        return base::IsInside(own_path, each.root);
      })) {
    WorkspaceFiles nearby = FilesCountedFor(*editor.project, own_path, /*counts_all_below=*/false);
    WorkspacePaths& workspace =
        workspaces.emplace_back(WorkspacePaths{nearby.root, {}, /*has_more=*/false});
    for (workspace::WalkedFile& file : nearby.counted)
      workspace.files.push_back(std::move(file.path));
  }
  return workspaces;
}

// Nothing if reading all the files is quicker.
std::optional<std::set<std::string>> FilesWithWords(const EditorState& editor,
                                                    std::span<const std::string> words) {
  std::uint64_t indexed = 0;
  std::uint64_t unindexed = 0;
  std::set<std::string> paths;
  for (const auto& snapshot : editor.snapshots) {
    const std::shared_ptr<const workspace::FileList> list = snapshot->Files();
    for (const workspace::ListedFile& file : list->files())
      (file.segment != nullptr ? indexed : unindexed) += file.stamp.size;
  }
  if (words.size() * (kBytesReadPerSearch + unindexed) > indexed) return std::nullopt;
  for (const std::string& word : words) {
    const absl::StatusOr<search::SearchResult> found = search::Search(
        editor.snapshots,
        {.query = word, .max_edits = 0, .letter_case = Case::kIgnore, .stop = editor.stop});
    if (!found.ok() || !found->problems.empty()) return std::nullopt;
    std::string_view last;
    for (const search::Hit& hit : found->hits) {
      if (std::exchange(last, hit.path) != hit.path) paths.emplace(hit.path);
    }
  }
  return paths;
}

enum class Reach : std::uint8_t { kDocument, kFolders };

// `document` is the one that the user is looking at, if any.
std::unique_ptr<TextStore> TextsFor(const EditorState& editor, const DocumentVersion* document,
                                    Reach reach, Thoroughness thoroughness) {
  const auto access = [&editor, reach,
                       own = document != nullptr ? document->name() : ""](const std::string& name) {
    if (name == own) return Access::kNamed;
    const auto holds = [&](const auto& snapshot) {
      return !snapshot->root().empty() && base::IsInside(name, snapshot->root());
    };
    const bool is_ours = std::ranges::any_of(editor.snapshots, holds) ||
                         std::ranges::count(editor.open, name, &DocumentVersion::name) > 0;
    return reach == Reach::kFolders && is_ours ? Access::kFound : Access::kNone;
  };
  auto texts = std::make_unique<TextStore>(
      *editor.project, EditScope{.list_files =
                                     [&editor, path = document != nullptr ? document->path : ""] {
                                       return ListEditorFiles(editor, path);
                                     },
                                 .access = access,
                                 .narrow =
                                     [&editor](std::span<const std::string> words) {
                                       return FilesWithWords(editor, words);
                                     },
                                 .is_in_hurry = thoroughness == Thoroughness::kForMenu,
                                 .writer = Writer::kEditor,
                                 .stop = editor.stop});
  // It comes first, so that it is the one to change if its file is open under two names.
  if (document != nullptr) texts->Add(*document);
  for (const DocumentVersion& each : editor.open) {
    if (document == nullptr || each.name() != document->name()) texts->Add(each);
  }
  return texts;
}

EditorPlan PlanWith(std::unique_ptr<TextStore> texts, const EditRequest& request) {
  EditPlan plan = PlanEdits(*texts, request);
  return {std::move(texts), std::move(plan)};
}

}  // namespace

EditorPlan PlanSafeFixes(const EditorState& editor, const DocumentVersion& document,
                         std::span<const spelling::Report> reports) {
  std::unique_ptr<TextStore> texts =
      TextsFor(editor, &document, Reach::kDocument, Thoroughness::kForMenu);
  const EditableText& text = texts->Add(document);
  EditRequest request;
  for (const spelling::Report& report : reports) {
    if (std::optional<Wish> wish = WishFor(text, report))
      request.wishes.push_back(*std::move(wish));
  }
  return PlanWith(std::move(texts), request);
}

EditorPlan PlanTiedFixes(const EditorState& editor, const DocumentVersion& document,
                         std::span<const spelling::Fix> fixes, Thoroughness thoroughness) {
  std::unique_ptr<TextStore> texts = TextsFor(editor, &document, Reach::kFolders, thoroughness);
  const EditableText& text = texts->Add(document);
  EditRequest request{kNamesAndStrings};
  for (const auto& [span, replacement] : fixes)
    request.wishes.push_back({&text, span, replacement, Consent::kSeen});
  return PlanWith(std::move(texts), request);
}

EditorPlan PlanCorrectionInDocument(const EditorState& editor, const DocumentVersion& document,
                                    const Correction& correction) {
  return PlanWith(TextsFor(editor, &document, Reach::kDocument, Thoroughness::kForMenu),
                  {.options = kNamesAndStrings, .everywhere = correction});
}

EditorPlan PlanCorrectionEverywhere(const EditorState& editor, const Correction& correction) {
  return PlanWith(TextsFor(editor, nullptr, Reach::kFolders, Thoroughness::kToApply),
                  {.options = kNamesAndStrings, .everywhere = correction});
}

}  // namespace nearmiss::engine
