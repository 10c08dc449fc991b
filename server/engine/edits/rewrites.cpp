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

}  // namespace

absl::StatusOr<Rewrite> RewriteOf(const PlannedFile& file) {
  const Input& input = file.text->input;
  Rewrite rewrite{&input, file.text->stored.stamp};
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
  edits.reserve(file.fixes.size());
  for (const spelling::Fix& fix : file.fixes) edits.push_back({fix.span, fix.replacement});
  absl::StatusOr<std::string> after =
      base::EditEncodedText(rewrite.before, file.text->stored.encoding, edits);
  if (!after.ok())
    return absl::FailedPreconditionError(Concat(input.path, ": ", after.status().message()));
  rewrite.after = *std::move(after);
  return rewrite;
}

WriteResult WritePlan(const EditPlan& plan) {
  WriteResult result;
  std::vector<const PlannedFile*> tied;
  std::vector<Rewrite> tied_rewrites;
  absl::Status tied_status;
  for (const PlannedFile& file : plan.files) {
    absl::StatusOr<Rewrite> rewrite = RewriteOf(file);
    if (file.is_tied) {
      tied.push_back(&file);
      tied_status.Update(rewrite.status());
      if (rewrite.ok()) tied_rewrites.push_back(*std::move(rewrite));
      continue;
    }
    const absl::Status status = rewrite.ok()
                                    ? WriteBytes(*rewrite->input, rewrite->stamp, rewrite->after)
                                    : rewrite.status();
    status.ok() ? result.written.push_back(&file) : result.refusals.push_back(status);
  }
  if (tied_status.ok()) tied_status = WriteAllOrNone(tied_rewrites);
  result.has_left_ties = !tied_status.ok();
  if (result.has_left_ties) {
    result.refusals.push_back(tied_status);
  } else {
    result.written.insert(result.written.end(), tied.begin(), tied.end());
  }
  return result;
}

}  // namespace nearmiss::engine
