#include "server/lsp/text/uri.h"

#include "absl/strings/match.h"
#include "core/text/percent.h"
#include "core/text/strings.h"
#include "server/base/paths/paths.h"

namespace nearmiss::lsp {

std::optional<std::string> PathOfUri(std::string_view uri) {
  constexpr std::string_view kScheme = "file:";
  if (!absl::StartsWithIgnoreCase(AbslView(uri), AbslView(kScheme))) return std::nullopt;
  uri.remove_prefix(kScheme.size());
  if (uri.starts_with("//")) {
    const std::string_view host = uri.substr(2, uri.find('/', 2) - 2);
    if (!host.empty() && host != "localhost") return std::nullopt;
    uri.remove_prefix(2 + host.size());
  }
  const std::string path = PercentDecoded(uri);
  if (!path.starts_with('/') || path.find('\0') != std::string::npos) return std::nullopt;
  return base::NormalPath(path);
}

std::optional<std::string> NotebookOfCellUri(std::string_view uri) {
  constexpr std::string_view kScheme = "vscode-notebook-cell:";
  if (!uri.starts_with(kScheme)) return std::nullopt;
  uri.remove_prefix(kScheme.size());
  return PathOfUri(Concat("file:", uri.substr(0, uri.find('#'))));
}

std::string UriOfPath(std::string_view absolute_path) {
  return Concat("file://", PercentEncoded(absolute_path));
}

}  // namespace nearmiss::lsp
