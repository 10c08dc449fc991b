#include "server/engine/editor/folders.h"

#include <algorithm>
#include <utility>

#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/engine/check/commit_message.h"
#include "server/engine/check/selection.h"
#include "server/engine/check/verdict_cache.h"

namespace nearmiss::engine {
namespace {

// How long checks wait for a workspace's first word counts, which is enough for most. Reports made
// without the counts may be withdrawn later.
constexpr std::chrono::seconds kFirstCountsTimeout{1};
// Counts are kept for a few repositories with no open document, since one is often reopened.
constexpr std::size_t kIdleRepositoriesKept = 4;

std::shared_ptr<const workspace::Segment> CountsOfLastCheck(const std::string& repository) {
  const auto cache = VerdictCache::Open(RepositoryCachePath(repository));
  return cache.ok() ? (*cache)->counts() : nullptr;
}

template <typename Workspaces>
auto FindByRoot(Workspaces& workspaces, const std::string& root) {
  return std::ranges::find(workspaces, root,
                           [](const auto& each) -> const std::string& { return each.counts.root; });
}

}  // namespace

Folders::Folders(base::Executor own_thread, base::Executor background, Listener listener)
    : own_thread_(std::move(own_thread)),
      background_(std::move(background)),
      listener_(std::move(listener)) {}

Folders::Workspace Folders::Start(const std::string& root, bool counts_only) {
  const std::uint64_t id = ++last_number_;
  workspace::LiveWorkspace::Listener listener{
      .on_progress =
          [this, post = own_thread_](const workspace::IndexStatus&) {
            post([this] { listener_.on_status(); });
          },
      .on_indexed =
          [this, id, post = own_thread_](const std::vector<std::string>& paths) {
            post([=, this] { OnIndexed(id, paths); });
          },
      .on_problem =
          [this, post = own_thread_](const absl::Status& problem) {
            // Not a copy of the status: the thread sanitizer cannot see how Abseil shares those.
            post([this, message = std::string(problem.message())] {
              listener_.on_problem(message);
            });
          },
  };
  auto live =
      counts_only
          ? std::make_shared<workspace::LiveWorkspace>(
                root, std::move(listener),
                workspace::LiveWorkspace::StoredCounts([root] { return CountsOfLastCheck(root); }))
          : std::make_shared<workspace::LiveWorkspace>(root, std::move(listener));
  return {id,
          {root, std::move(live), id, std::chrono::steady_clock::now() + kFirstCountsTimeout},
          base::RepositoryAround(root).value_or("")};
}

void Folders::ShutDown(Workspace& workspace) const {
  background_([live = std::move(workspace.counts.workspace)]() mutable { live.reset(); });
}

void Folders::Add(const std::string& root) {
  if (FindByRoot(folders_, root) != folders_.end()) return;
  folders_.push_back(Start(root, /*counts_only=*/false));
  UpdateRepositories();
  listener_.on_status();
}

void Folders::Remove(const std::string& root) {
  const auto folder = FindByRoot(folders_, root);
  if (folder == folders_.end()) return;
  ShutDown(*folder);
  folders_.erase(folder);
  UpdateRepositories();
  listener_.on_status();
  RunWaitingTasks();
}

void Folders::RemoveAll() {
  repositories_of_documents_.clear();
  for (std::vector<Workspace>* workspaces : {&folders_, &repositories_}) {
    for (Workspace& workspace : std::exchange(*workspaces, {})) ShutDown(workspace);
  }
  listener_.on_status();
  RunWaitingTasks();
}

void Folders::UpdateRepositories() {
  std::set<std::string> needed(repositories_of_documents_.begin(),
                               repositories_of_documents_.end());
  for (const Workspace& folder : folders_) needed.insert(folder.repository);
  needed.erase("");
  std::size_t idle = 0;
  for (std::size_t i = repositories_.size(); i-- > 0;) {
    const std::string& root = repositories_[i].counts.root;
    if (FindByRoot(folders_, root) == folders_.end() &&
        (needed.contains(root) || ++idle <= kIdleRepositoriesKept))
      continue;
    ShutDown(repositories_[i]);
    repositories_.erase(repositories_.begin() + i);
  }
  for (const std::string& root : needed) {
    if (FindByRoot(folders_, root) == folders_.end() &&
        FindByRoot(repositories_, root) == repositories_.end())
      repositories_.push_back(Start(root, /*counts_only=*/true));
  }
}

std::string Folders::OpenDocumentAt(const std::string& path) {
  std::string repository =
      path.empty() ? ""
                   : base::RepositoryAround(base::ParentPath(PathInCheckout(path))).value_or("");
  repositories_of_documents_.insert(repository);
  if (repositories_of_documents_.count(repository) == 1) {
    UpdateRepositories();
    listener_.on_status();
  }
  return repository;
}

void Folders::CloseDocument(const DocumentVersion& document) {
  for (const Workspace& folder : folders_) {
    if (base::IsInside(document.path, folder.counts.root))
      folder.counts.workspace->CloseBuffer(document.path);
  }
  repositories_of_documents_.extract(document.repository);
  if (!repositories_of_documents_.contains(document.repository)) UpdateRepositories();
}

DocumentCounts Folders::CountsFor(const DocumentVersion& document) const {
  const Workspace* folder = FolderOf(document.path);
  const std::string& repository =
      document.path.empty() && folder != nullptr ? folder->repository : document.repository;
  for (const std::vector<Workspace>* workspaces : {&folders_, &repositories_}) {
    if (const auto found = FindByRoot(*workspaces, repository); found != workspaces->end())
      return found->counts;
  }
  return folder == nullptr ? DocumentCounts{} : folder->counts;
}

void Folders::OnIndexed(std::uint64_t id, const std::vector<std::string>& paths) {
  for (std::vector<Workspace>* workspaces : {&folders_, &repositories_}) {
    const auto workspace = std::ranges::find(*workspaces, id, &Workspace::id);
    if (workspace == workspaces->end()) continue;
    workspace->is_indexed = true;
    workspace->counts.version = ++last_number_;
    listener_.on_indexed(paths);
    listener_.on_status();
    return RunWaitingTasks();
  }
}

void Folders::WhenIndexed(base::Task task) {
  waiting_.push_back(std::move(task));
  RunWaitingTasks();
}

void Folders::RunWaitingTasks() {
  if (!std::ranges::all_of(folders_, &Workspace::is_indexed)) return;
  for (const base::Task& task : std::exchange(waiting_, {})) task();
}

std::vector<std::string> Folders::Roots() const {
  std::vector<std::string> roots;
  roots.reserve(folders_.size());
  for (const Workspace& folder : folders_) roots.push_back(folder.counts.root);
  return roots;
}

const Folders::Workspace* Folders::FolderOf(const std::string& path) const {
  if (path.empty()) return folders_.empty() ? nullptr : &folders_.front();
  const Workspace* innermost = nullptr;
  for (const Workspace& folder : folders_) {
    const std::string& root = folder.counts.root;
    if (base::IsInside(path, root) &&
        (innermost == nullptr || root.size() > innermost->counts.root.size()))
      innermost = &folder;
  }
  return innermost;
}

const std::string* Folders::RootOf(const std::string& path) const {
  const Workspace* folder = FolderOf(path);
  return folder == nullptr ? nullptr : &folder->counts.root;
}

workspace::IndexStatus Folders::Status() const {
  workspace::IndexStatus sum{.indexing = false};
  for (const std::vector<Workspace>* workspaces : {&folders_, &repositories_}) {
    for (const Workspace& workspace : *workspaces) {
      const workspace::IndexStatus status = workspace.counts.workspace->Status();
      sum.indexing |= status.indexing || !workspace.is_indexed;
      sum.files_done += status.files_done;
      sum.files_total += status.files_total;
      if (workspaces != &folders_) continue;
      sum.files += status.files;
      sum.bytes += status.bytes;
    }
  }
  return sum;
}

void Folders::NoteChanged(const std::string& path) {
  for (const std::vector<Workspace>* workspaces : {&folders_, &repositories_}) {
    for (const Workspace& workspace : *workspaces) workspace.counts.workspace->NoteChanged(path);
  }
}

Snapshots Folders::WithBuffers(std::vector<workspace::Buffer> buffers) {
  Snapshots snapshots;
  const auto is_in = [](const workspace::Buffer& buffer, const Workspace& folder) {
    return base::IsInside(buffer.path, folder.counts.root);
  };
  for (const Workspace& folder : folders_) {
    for (const workspace::Buffer& buffer : buffers) {
      if (is_in(buffer, folder)) folder.counts.workspace->SetBuffer(buffer);
    }
    snapshots.push_back(folder.counts.workspace->Current());
  }
  std::erase_if(buffers, [&](const workspace::Buffer& buffer) {
    return std::ranges::any_of(folders_,
                               [&](const Workspace& folder) { return is_in(buffer, folder); });
  });
  if (!buffers.empty()) snapshots.push_back(workspace::Snapshot::OfBuffers(std::move(buffers)));
  return snapshots;
}

}  // namespace nearmiss::engine
