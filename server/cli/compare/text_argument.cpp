#include "server/cli/compare/text_argument.h"

#include "core/text/strings.h"
#include "server/base/encoding/decoding.h"
#include "server/base/files/file_io.h"

namespace nearmiss::cli {

absl::StatusOr<std::string> ReadTextArgument(const std::string& path) {
  absl::StatusOr<std::string> bytes =
      path == "-" ? base::ReadStandardInput() : base::ReadFile(path);
  if (!bytes.ok()) return bytes;
  if (base::IsBinary(*bytes)) return absl::InvalidArgumentError(Concat(path, ": not a text file"));
  base::DecodeText(*bytes);
  return bytes;
}

}  // namespace nearmiss::cli
