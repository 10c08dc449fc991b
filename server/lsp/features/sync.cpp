#include "server/lsp/features/sync.h"

#include <optional>
#include <utility>
#include <vector>

#include "server/base/paths/paths.h"
#include "server/lsp/protocol/ranges.h"
#include "server/lsp/text/uri.h"

namespace nearmiss::lsp {
namespace {

std::optional<std::int64_t> ReadVersion(JsonView version) {
  return version.IsNull() ? std::nullopt : std::optional(version.Integer());
}

// The paths of those items of an array whose `uri` is that of a file.
std::vector<std::string> ReadPaths(JsonView items) {
  std::vector<std::string> paths;
  if (!items.IsArray()) return paths;
  for (const JsonView item : items.Items()) {
    if (!item["uri"].IsString()) continue;
    if (auto path = PathOfUri(item["uri"].String())) paths.push_back(*std::move(path));
  }
  return paths;
}

void CloseDocument(Session& session, const std::string& uri) {
  auto closed = session.documents.extract(NameOfUri(uri));
  if (!closed) return;
  Document& document = closed.mapped();
  session.folders.CloseDocument({.path = document.path, .repository = document.repository});
  session.events.closed.Raise(document);
  // Freeing what is known of a large text takes a while.
  document.queue([checked = std::move(document.checked)]() mutable { checked.reset(); });
}

void DidOpen(Session& session, JsonView item) {
  const std::string& uri = item["uri"].String();
  Document document{
      .uri = uri,
      .path = PathOfUri(uri).value_or(""),
      .notebook = NotebookOfCellUri(uri).value_or(""),
      .language_id = item["languageId"].IsString() ? item["languageId"].String() : "",
      .repository = {},
      .version = ReadVersion(item["version"]),
      .buffer = TextBuffer(item["text"].String(), session.client.encoding),
      .queue = session.NewDocumentQueue(),
  };
  document.repository = session.folders.OpenDocumentAt(document.path);
  CloseDocument(session, uri);
  session.events.opened.Raise(
      session.documents.emplace(NameOfUri(uri), std::move(document)).first->second);
}

void DidChange(Session& session, JsonView params) {
  struct Change {
    std::optional<Range> range;
    std::string_view text;
  };
  Document& document = DocumentAt(session.documents, params["textDocument"]["uri"].String());
  // All is read before anything is applied, so that a malformed message changes nothing.
  std::vector<Change> changes;
  for (const JsonView change : params["contentChanges"].Items()) {
    const JsonView range = change["range"];
    changes.push_back(
        {range.IsNull() ? std::nullopt : std::optional(ReadRange(range)), change["text"].String()});
  }
  document.version = ReadVersion(params["textDocument"]["version"]);
  for (const auto& [range, text] : changes) {
    if (range) {
      document.buffer.Replace(*range, text);
    } else {
      document.buffer = TextBuffer(text, session.client.encoding);
    }
  }
  session.events.edited.Raise(document);
}

void NoteChangedOnDisk(Session& session, const std::vector<std::string>& paths) {
  for (const std::string& path : paths) session.folders.NoteChanged(path);
  session.events.written.Raise();
}

void DidChangeFolders(Session& session, JsonView event) {
  for (const std::string& root : ReadPaths(event["removed"])) session.folders.Remove(root);
  for (const std::string& root : ReadPaths(event["added"])) session.folders.Add(root);
  session.RenewRules();
}

}  // namespace

void AddSync(Session& session) {
  Endpoint& rpc = session.rpc;
  rpc.OnNotification("textDocument/didOpen",
                     [&](JsonView params) { DidOpen(session, params["textDocument"]); });
  rpc.OnNotification("textDocument/didChange",
                     [&](JsonView params) { DidChange(session, params); });
  rpc.OnNotification("textDocument/didClose", [&](JsonView params) {
    CloseDocument(session, params["textDocument"]["uri"].String());
  });
  rpc.OnNotification("textDocument/didSave", [&](JsonView params) {
    if (const auto path = PathOfUri(params["textDocument"]["uri"].String())) {
      NoteChangedOnDisk(session, {*path});
    }
  });
  rpc.OnNotification("workspace/didChangeWatchedFiles", [&](JsonView params) {
    NoteChangedOnDisk(session, ReadPaths(params["changes"]));
  });
  rpc.OnNotification("workspace/didChangeWorkspaceFolders",
                     [&](JsonView params) { DidChangeFolders(session, params["event"]); });
}

void OpenInitialFolders(Session& session, JsonView params) {
  std::vector<std::string> roots = ReadPaths(params["workspaceFolders"]);
  if (roots.empty() && params["rootUri"].IsString()) {
    if (auto root = PathOfUri(params["rootUri"].String())) roots.push_back(*std::move(root));
  }
  const JsonView root_path = params["rootPath"];
  if (roots.empty() && root_path.IsString() && root_path.String().starts_with('/')) {
    roots.push_back(base::NormalPath(root_path.String()));
  }
  for (const std::string& root : roots) session.folders.Add(root);
}

}  // namespace nearmiss::lsp
