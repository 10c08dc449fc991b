#pragma once
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "server/engine/editor/open_document.h"
#include "server/lsp/text/text_buffer.h"
#include "server/lsp/transport/event_loop.h"

namespace nearmiss::lsp {

// An open document. It belongs to the loop's thread, except for `checked`.
struct Document {
  std::string uri;       // As the client spells it.
  std::string path;      // Empty if it is no file.
  std::string notebook;  // Its path, if the document is a cell.
  std::string language_id;
  std::string repository;
  std::optional<std::int64_t> version;
  TextBuffer buffer;

  base::Executor queue;
  std::shared_ptr<engine::OpenDocument> checked =
      std::make_shared<engine::OpenDocument>();  // For tasks on `queue`.

  // Its path, else its URI.
  [[nodiscard]] const std::string& name() const { return path.empty() ? uri : path; }
  engine::DocumentVersion Current() {
    return {uri, path, language_id, repository, version, buffer.Text(), notebook};
  }
};

// By name.
using Documents = std::map<std::string, Document>;

// The name that a document with this URI has.
std::string NameOfUri(const std::string& uri);

// Throws an RpcError if it is not open.
Document& DocumentAt(Documents& documents, const std::string& uri);

// The client's spelling of the open documents' URIs, for use on any thread.
class UriBook {
 public:
  explicit UriBook(const Documents& documents);

  // Of an open document's name, or of any absolute path.
  [[nodiscard]] std::string UriOf(std::string_view name) const;

 private:
  std::map<std::string, std::string, std::less<>> uris_;
};

}  // namespace nearmiss::lsp
