#include "server/settings/words/word_file.h"

#include <fcntl.h>
#include <sys/file.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <map>
#include <optional>
#include <thread>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/ascii.h"
#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/files/atomic_file.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/settings/words/word_formats.h"

namespace nearmiss::settings {
namespace {

// An editor, which takes no lock, may save the file between our read and our write.
constexpr int kEditAttempts = 5;

using WordsByKey = std::map<std::string, std::string>;

// The lines of a word list, for editing.
class WordLines {
 public:
  explicit WordLines(std::string_view text) {
    ForEachLine(text, [&](Span span) {
      const std::string_view end = Span{span.end, SkipLineEnd(text, span.end)}.In(text);
      if (lines_.empty() && !end.empty()) line_end_ = end;
      const auto entry = ParseWordLine(span.In(text), WordFormat::kOwn);
      lines_.push_back({std::string(span.In(text)), entry ? NormalKey(entry->word) : "",
                        entry && entry->is_forbidden});
    });
  }

  std::size_t Add(WordsByKey words) {
    std::erase_if(lines_, [&](const Line& l) { return l.is_forbidden && words.contains(l.key); });
    std::vector<std::string_view> keys;
    for (const Line& line : lines_) {
      words.erase(line.key);
      if (!line.key.empty()) keys.push_back(line.key);
    }
    const bool is_sorted = std::ranges::is_sorted(keys);
    std::vector<Line> merged;
    auto next = words.begin();
    for (Line& line : lines_) {
      for (; is_sorted && next != words.end() && next->first < line.key; ++next) {
        merged.push_back({next->second, next->first});
      }
      merged.push_back(std::move(line));
    }
    for (; next != words.end(); ++next) merged.push_back({next->second, next->first});
    lines_ = std::move(merged);
    return words.size();
  }

  std::size_t Remove(const WordsByKey& words) {
    WordsByKey absent = words;
    for (const Line& line : lines_) absent.erase(line.key);
    std::erase_if(lines_, [&](const Line& line) { return words.contains(line.key); });
    return words.size() - absent.size();
  }

  [[nodiscard]] std::string Text() const {
    std::string text;
    for (const Line& line : lines_) text.append(line.text).append(line_end_);
    return text;
  }

 private:
  struct Line {
    std::string text;
    std::string key;  // Empty if it holds no word.
    bool is_forbidden = false;
  };

  std::vector<Line> lines_;
  std::string line_end_ = "\n";
};

using ChangeLines = absl::FunctionRef<std::size_t(WordLines&)>;

absl::StatusOr<WordsByKey> KeyWords(std::span<const std::string> words) {
  WordsByKey keyed;
  for (const std::string& word : words) {
    const auto entry = ParseWordLine(word, WordFormat::kOwn);
    const bool has_control = std::ranges::any_of(word, absl::ascii_iscntrl);
    std::string key = NormalKey(word);
    if (!entry || entry->word != word || key.empty() || has_control || !IsValidUtf8(word)) {
      return absl::InvalidArgumentError(Concat("'", word, "' cannot be a line of a word list"));
    }
    keyed.try_emplace(std::move(key), NormalKey(word, Case::kRespect));
  }
  return keyed;
}

// Locks the folder, because each edit replaces the file. The lock is released if the process dies.
absl::StatusOr<base::Descriptor> LockFolder(const std::string& folder,
                                            std::chrono::seconds timeout) {
  base::Descriptor lock(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (!lock) return base::SystemError(folder);
  const auto deadline = std::chrono::steady_clock::now() + timeout;
  // Any other error means a file system without locks. Then only the check of stamps guards edits.
  while (flock(lock.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    if (std::chrono::steady_clock::now() > deadline) {
      return absl::DeadlineExceededError(
          Concat(folder, ": another program has held the lock on its word list past the limit of ",
                 timeout.count(), " s"));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return lock;
}

// A list becomes UTF-8 if its encoding cannot hold the new text, or would no longer be recognised.
std::string EncodeList(std::string_view bytes, const base::Encoding& encoding,
                       const base::ByteEdit& whole) {
  if (auto edited = base::EditEncodedText(bytes, encoding, {&whole, 1});
      edited.ok() && !base::IsBinary(*edited)) {
    std::string reread = *edited;
    base::DecodeText(reread);
    if (reread == whole.text) return *std::move(edited);
  }
  return EncodeUtf8(DecodeUtf8(whole.text));
}

absl::StatusOr<std::size_t> TryEdit(const std::string& path, ChangeLines change) {
  std::string bytes;
  const auto stamp = base::ReadFile(path, bytes);
  if (!stamp.ok() && !absl::IsNotFound(stamp.status())) return stamp.status();
  if (base::IsBinary(bytes))
    return absl::FailedPreconditionError(Concat(path, ": not a text file"));
  std::string text = bytes;
  const base::Encoding encoding = base::DecodeText(text);
  WordLines lines(text);
  const std::size_t count = change(lines);
  if (count == 0) return count;
  bytes = EncodeList(bytes, encoding, {{0, text.size()}, lines.Text()});
  absl::Status status =
      stamp.ok() ? base::ReplaceFile(path, *stamp, bytes) : base::WriteFileAtomically(path, bytes);
  if (!status.ok()) return status;
  return count;
}

absl::StatusOr<std::size_t> EditWordFile(const std::string& path, std::chrono::seconds timeout,
                                         ChangeLines change) {
  if (base::FileName(path) == kWorkspaceWordsName) {
    absl::Status status =
        base::CheckStaysInWorkspace(path, base::AbsolutePath(base::ParentPath(path)));
    if (!status.ok()) return status;
  }
  if (path == UserWordsPath()) {
    if (absl::Status status = base::MakeFolders(base::ConfigFolder()); !status.ok()) return status;
  }
  const std::string real_path = base::RealPath(path);
  const std::string folder(base::ParentPath(real_path));
  const auto lock = LockFolder(folder, timeout);
  if (!lock.ok()) return lock.status();
  base::RemoveLeftovers(folder);
  for (int attempt = 1;; ++attempt) {
    auto count = TryEdit(real_path, change);
    if (!absl::IsAborted(count.status()) || attempt == kEditAttempts) return count;
  }
}

}  // namespace

std::string WorkspaceWordsPath(const std::string& workspace_root) {
  return base::JoinPath(workspace_root, kWorkspaceWordsName);
}

std::string UserWordsPath() { return base::JoinPath(base::ConfigFolder(), "words"); }

absl::StatusOr<std::size_t> AddWords(const std::string& path, std::span<const std::string> words,
                                     std::chrono::seconds timeout) {
  const auto keyed = KeyWords(words);
  if (!keyed.ok()) return keyed.status();
  return EditWordFile(path, timeout, [&](WordLines& lines) { return lines.Add(*keyed); });
}

absl::StatusOr<std::size_t> RemoveWords(const std::string& path,
                                        std::span<const std::string> words) {
  const auto keyed = KeyWords(words);
  if (!keyed.ok()) return keyed.status();
  return EditWordFile(path, kLockTimeout, [&](WordLines& lines) { return lines.Remove(*keyed); });
}

}  // namespace nearmiss::settings
