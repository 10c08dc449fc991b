#include "server/lsp/text/uri.h"

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/str_format.h"
#include "core/text/strings.h"
#include "server/files/paths.h"

namespace nearmiss::lsp {
namespace {

// A percent sign that starts no escape stands for itself.
std::string PercentDecoded(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '%' && at + 2 < text.size() && absl::ascii_isxdigit(text[at + 1]) &&
        absl::ascii_isxdigit(text[at + 2])) {
      decoded += absl::HexStringToBytes(AbslView(text.substr(at + 1, 2)));
      at += 2;
    } else {
      decoded += text[at];
    }
  }
  return decoded;
}

}  // namespace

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
  return NormalPath(path);
}

std::string UriOfPath(std::string_view absolute_path) {
  std::string uri = "file://";
  for (const char byte : absolute_path) {
    if (absl::ascii_isalnum(byte) || absl::StrContains("/-._~", byte)) {
      uri += byte;
    } else {
      absl::StrAppendFormat(&uri, "%%%02X", static_cast<unsigned char>(byte));
    }
  }
  return uri;
}

}  // namespace nearmiss::lsp
