#pragma once
#include <cstddef>
#include <functional>
#include <memory>
#include <stop_token>
#include <string>

#include "absl/container/flat_hash_set.h"
#include "server/engine/editor/folders.h"
#include "server/lsp/protocol/client_profile.h"
#include "server/lsp/protocol/endpoint.h"
#include "server/lsp/protocol/progress.h"
#include "server/lsp/state/documents.h"
#include "server/lsp/state/editor_settings.h"
#include "server/lsp/state/events.h"

namespace nearmiss::lsp {

// What the features share, and their way to the workers. It belongs to the loop's thread: a worker
// is given copies and snapshots.
class Session {
  // Separate pools, so that a keystroke never waits for a search, nor a search for a whole check.
  // They come first because they must outlive the queues.
  base::ThreadPool document_pool_;
  base::ThreadPool query_pool_{4};
  base::ThreadPool background_pool_{3};

 public:
  Session(EventLoop& event_loop, Connection& connection);

  // Runs `work` on a queue, and then `done` on the loop's thread, even if the work throws.
  void Run(const base::Executor& queue, base::Task work, base::Task done = nullptr);
  // Runs `work` unless the request has been cancelled by its turn.
  void RunFor(const Reply& reply, const base::Executor& queue, base::Task work);

  using DocumentReader = std::function<void(const engine::OpenDocument&)>;
  // Checks the document as it is now. Unless stopped, calls `read` on the worker.
  void Analyze(Document& document, std::stop_token stop, DocumentReader read,
               base::Task done = nullptr);
  void AnalyzeFor(const Reply& reply, Document& document, DocumentReader read);

  // All there is to search, with every edit so far.
  engine::Snapshots Searchable();

  [[nodiscard]] bool IsBusy() const { return running_ > 0; }
  base::Executor NewDocumentQueue() { return document_pool_.Serial(); }
  base::Executor NewBackgroundQueue() { return background_pool_.Serial(); }
  // Waits for the running work and drops the rest.
  void StopWorkers();

  // Shows a problem to the user, or with kLog only logs it, once however often it is met. From any
  // thread.
  void Complain(MessageType type, std::string message);

  // Starts afresh with the present settings and folders, and raises `rules_changed`.
  void RenewRules();

  EventLoop& loop;
  Endpoint rpc;
  ClientProfile client;
  ProgressBoard progress{rpc, client};
  Events events;

  const base::Executor queries = query_pool_.Parallel();
  const base::Executor background = background_pool_.Parallel();

  EditorSettings settings;
  std::shared_ptr<engine::Project> project;
  Documents documents;
  engine::Folders folders;

 private:
  void RegulateInput();

  Connection& connection_;
  std::size_t running_ = 0;
  std::size_t largest_text_ = 1;
  absl::flat_hash_set<std::string> complaints_;
};

}  // namespace nearmiss::lsp
