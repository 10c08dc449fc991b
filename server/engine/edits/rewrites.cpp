#include "server/engine/edits/rewrites.h"

#include <utility>

#include "core/text/strings.h"
#include "server/base/files/atomic_file.h"
#include "server/base/paths/workspace_root.h"
#include "server/base/threads/signal_blocker.h"

namespace nearmiss::engine {
namespace {

absl::Status ChangedSinceCheckError(const Input& input) {
  return absl::AbortedError(input.path + ": changed since it was checked, so it was left");
}

absl::Status WriteBytes(const Input& input, const base::FileStamp& expected,
                        const std::string& bytes) {
  if (!input.is_stdin()) return base::ReplaceFile(input.path, expected, bytes);
  *input.stdin_bytes = bytes;
  return absl::OkStatus();
}

absl::Status Undo(const Rewrite& rewrite) {
  const Input& input = *rewrite.input;
  std::string bytes;
  const absl::StatusOr<base::FileStamp> stamp = base::ReadFile(input.path, bytes);
  if (!stamp.ok()) return stamp.status();
  return bytes == rewrite.after ? WriteBytes(input, *stamp, rewrite.before)
                                : ChangedSinceCheckError(input);
}

}  // namespace

absl::Status CheckRewritable(const Input& input) {
  if (input.is_stdin()) return absl::OkStatus();
  const absl::Status status = base::CheckStaysInWorkspace(input.path, input.root);
  return status.ok() ? base::CheckReplaceable(input.path) : status;
}

absl::StatusOr<Rewrite> RewriteOf(const CheckedFile& file, std::span<const spelling::Fix> fixes) {
  const Input& input = *file.input;
  Rewrite rewrite{&input, file.stored.stamp};
  if (input.is_stdin()) {
    rewrite.before = *input.stdin_bytes;
  } else {
    if (absl::Status status = base::CheckStaysInWorkspace(input.path, input.root); !status.ok())
      return status;
    const absl::StatusOr<base::FileStamp> stamp = base::ReadFile(input.path, rewrite.before);
    if (!stamp.ok()) return stamp.status();
    if (*stamp != rewrite.stamp) return ChangedSinceCheckError(input);
  }
  std::vector<base::ByteEdit> edits;
  edits.reserve(fixes.size());
  for (const spelling::Fix& fix : fixes) edits.push_back({fix.span, fix.replacement});
  absl::StatusOr<std::string> after =
      base::EditEncodedText(rewrite.before, file.stored.encoding, edits);
  if (!after.ok())
    return absl::FailedPreconditionError(Concat(input.path, ": ", after.status().message()));
  rewrite.after = *std::move(after);
  return rewrite;
}

absl::Status WriteFixes(const CheckedFile& file, std::span<const spelling::Fix> fixes) {
  const absl::StatusOr<Rewrite> rewrite = RewriteOf(file, fixes);
  return rewrite.ok() ? WriteBytes(*file.input, rewrite->stamp, rewrite->after) : rewrite.status();
}

absl::Status WriteAllOrNone(std::span<const Rewrite> rewrites) {
  const base::SignalBlocker blocker;
  for (std::size_t i = 0; i < rewrites.size(); ++i) {
    absl::Status status = WriteBytes(*rewrites[i].input, rewrites[i].stamp, rewrites[i].after);
    if (status.ok()) continue;
    for (const Rewrite& written : rewrites.first(i)) {
      if (const absl::Status undone = Undo(written); !undone.ok()) {
        status = absl::DataLossError(
            Concat(status.message(), "; and could not be restored: ", undone.message()));
      }
    }
    return status;
  }
  return absl::OkStatus();
}

}  // namespace nearmiss::engine
