#pragma once
#include <optional>
#include <string>
#include <string_view>

namespace nearmiss::lsp {

// The absolute path of a `file:` URI on this machine, without `.`, `..` or a slash at its end.
// Clients differ in what they percent-encode, so compare these rather than URIs.
std::optional<std::string> PathOfUri(std::string_view uri);

// The path of the notebook that has the cell with this URI, as VS Code names cells.
std::optional<std::string> NotebookOfCellUri(std::string_view uri);

std::string UriOfPath(std::string_view absolute_path);

}  // namespace nearmiss::lsp
