#include "server/cli/compare/text_argument.h"

#include "core/text/strings.h"
#include "server/base/encoding/decoding.h"
#include "server/base/files/file_io.h"

namespace nearmiss {

absl::StatusOr<std::string> ReadTextArgument(const std::string& path) {
  absl::StatusOr<std::string> bytes = path == "-" ? ReadStandardInput() : ReadFile(path);
  if (!bytes.ok()) return bytes;
  if (IsBinary(*bytes)) return absl::InvalidArgumentError(Concat(path, ": not a text file"));
  DecodeText(*bytes);
  return bytes;
}

}  // namespace nearmiss
