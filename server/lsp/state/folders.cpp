#include "server/lsp/state/folders.h"

#include <algorithm>
#include <utility>

#include "server/files/paths.h"

namespace nearmiss::lsp {

Folders::Folders(EventLoop& loop, Events& events, Executor background,
                 std::function<void(const std::string&)> on_problem)
    : loop_(loop),
      events_(events),
      background_(std::move(background)),
      on_problem_(std::move(on_problem)) {
  events.edited.Listen([this](const Document& document) {
    for (Folder& folder : folders_) folder.current_buffers.erase(document.path);
  });
  events.closed.Listen([this](const Document& document) {
    for (Folder& folder : folders_) {
      folder.current_buffers.erase(document.path);
      if (IsInside(document.path, folder.root)) folder.index->CloseBuffer(document.path);
    }
  });
}

void Folders::Add(const std::string& root) {
  if (std::ranges::count(folders_, root, &Folder::root) > 0) return;
  const std::uint64_t id = ++last_number_;
  EventLoop* const loop = &loop_;
  LiveWorkspace::Listener listener{
      .on_progress =
          [=, this](const IndexStatus&) { loop->Post([this] { events_.status_changed.Raise(); }); },
      .on_indexed =
          [=, this](const std::vector<std::string>& paths) {
            loop->Post([=, this] { OnIndexed(id, paths); });
          },
      .on_problem =
          [=, this](const absl::Status& problem) {
            // Not a copy of the status: the thread sanitizer cannot see how Abseil shares those.
            loop->Post([this, message = std::string(problem.message())] { on_problem_(message); });
          },
  };
  folders_.push_back({.id = id,
                      .root = root,
                      .index = std::make_shared<LiveWorkspace>(root, std::move(listener)),
                      .counts_version = id});
  events_.status_changed.Raise();
}

void Folders::Remove(const std::string& root) {
  const auto folder = std::ranges::find(folders_, root, &Folder::root);
  if (folder == folders_.end()) return;
  background_([index = std::move(folder->index)]() mutable { index.reset(); });
  folders_.erase(folder);
  events_.status_changed.Raise();
  RunWaitingTasks();
}

void Folders::OnIndexed(std::uint64_t id, const std::vector<std::string>& paths) {
  const auto folder = std::ranges::find(folders_, id, &Folder::id);
  if (folder == folders_.end()) return;
  folder->is_indexed = true;
  folder->counts_version = ++last_number_;
  events_.indexed.Raise(paths);
  events_.status_changed.Raise();
  RunWaitingTasks();
}

void Folders::WhenIndexed(Task task) {
  waiting_.push_back(std::move(task));
  RunWaitingTasks();
}

void Folders::RunWaitingTasks() {
  if (!std::all_of(folders_.begin(), folders_.end(), std::mem_fn(&Folder::is_indexed))) return;
  for (const Task& task : std::exchange(waiting_, {})) task();
}

std::vector<std::string> Folders::Roots() const {
  std::vector<std::string> roots;
  roots.reserve(folders_.size());
  for (const Folder& folder : folders_) roots.push_back(folder.root);
  return roots;
}

const Folders::Folder* Folders::Of(const std::string& path) const {
  if (path.empty()) return folders_.empty() ? nullptr : &folders_.front();
  const Folder* innermost = nullptr;
  for (const Folder& folder : folders_) {
    if (!IsInside(path, folder.root)) continue;
    if (innermost == nullptr || folder.root.size() > innermost->root.size()) innermost = &folder;
  }
  return innermost;
}

IndexStatus Folders::Status() const {
  IndexStatus sum{};
  sum.indexing = false;
  for (const Folder& folder : folders_) {
    const IndexStatus status = folder.index->Status();
    sum.indexing |= status.indexing || !folder.is_indexed;
    sum.files += status.files;
    sum.bytes += status.bytes;
    sum.files_done += status.files_done;
    sum.files_total += status.files_total;
  }
  return sum;
}

void Folders::NoteChanged(const std::string& path) {
  for (const Folder& folder : folders_) {
    if (IsInside(path, folder.root)) folder.index->NoteChanged(path);
  }
}

Snapshots Folders::Current() const {
  Snapshots snapshots;
  snapshots.reserve(folders_.size() + 1);
  for (const Folder& folder : folders_) snapshots.push_back(folder.index->Current());
  return snapshots;
}

Snapshots Folders::WithDocuments(Documents& documents) {
  std::vector<Buffer> outside;
  for (auto& [name, document] : documents) {
    if (document.path.empty() || Of(document.path) == nullptr) {
      outside.push_back({name, document.buffer.Text()});
      continue;
    }
    for (Folder& folder : folders_) {
      if (IsInside(name, folder.root) && folder.current_buffers.insert(name).second) {
        folder.index->SetBuffer(name, document.buffer.Text());
      }
    }
  }
  Snapshots snapshots = Current();
  if (!outside.empty()) snapshots.push_back(Snapshot::OfBuffers(std::move(outside)));
  return snapshots;
}

}  // namespace nearmiss::lsp
