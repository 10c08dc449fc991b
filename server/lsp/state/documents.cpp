#include "server/lsp/state/documents.h"

#include "core/text/strings.h"
#include "server/lsp/protocol/errors.h"
#include "server/lsp/text/uri.h"

namespace nearmiss::lsp {

std::string NameOfUri(const std::string& uri) { return PathOfUri(uri).value_or(uri); }

Document& DocumentAt(Documents& documents, const std::string& uri) {
  const auto found = documents.find(NameOfUri(uri));
  if (found == documents.end()) {
    throw RpcError(ErrorCode::kInvalidParams, Concat("the document ", uri, " is not open"));
  }
  return found->second;
}

UriBook::UriBook(const Documents& documents) {
  for (const auto& [name, document] : documents) uris_.emplace(name, document.uri);
}

std::string UriBook::UriOf(std::string_view name) const {
  const auto open = uris_.find(name);
  return open == uris_.end() ? UriOfPath(name) : open->second;
}

}  // namespace nearmiss::lsp
