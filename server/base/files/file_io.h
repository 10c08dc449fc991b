#pragma once
#include <cstdint>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/base/encoding/decoding.h"

// Every error message names the path and the cause.
namespace nearmiss::base {

inline constexpr std::uint64_t kMaxFileBytes = std::uint64_t{1} << 30;

// Changes whenever a file's contents may have.
struct FileStamp {
  std::uint64_t size = 0;
  std::uint64_t inode = 0;
  std::int64_t modified_ns = 0;
  std::int64_t changed_ns = 0;  // The status-change time, which no program can set back.

  friend bool operator==(const FileStamp&, const FileStamp&) = default;
};

// Follows links.
absl::StatusOr<FileStamp> StampOf(const std::string& path);

bool IsFolder(const std::string& path);

// Reads a regular file whole into `bytes`, reusing its memory, and returns its stamp from before
// the read. Never blocks on a pipe or device. NotFound if it is gone; ResourceExhausted, naming the
// limit, if it is too large.
absl::StatusOr<FileStamp> ReadFile(const std::string& path, std::string& bytes);
absl::StatusOr<std::string> ReadFile(const std::string& path);

struct TextFile {
  FileStamp stamp;
  bool is_binary = false;
  Encoding encoding = {};
};

// ReadFile, IsBinary and DecodeText in one. Of a binary file, however large, only the start is
// read, and `text` is left empty.
absl::StatusOr<TextFile> ReadText(const std::string& path, std::string& text);

// The same, but if the file is large, `is_wanted` is shown its first bytes and its size. If it says
// no, the rest is not read, and `text` is left empty.
absl::StatusOr<TextFile> ReadText(
    const std::string& path, std::string& text,
    absl::FunctionRef<bool(std::string_view start, std::uint64_t size)> is_wanted);

// Passes the text that ReadText gives to `visit` in runs of whole lines, until that returns false.
// For a file in UTF-8, it takes memory for the longest line rather than for the file.
absl::Status ReadTextInParts(const std::string& path, std::string& buffer,
                             absl::FunctionRef<bool(std::string_view lines)> visit);

absl::StatusOr<std::string> ReadStandardInput();

}  // namespace nearmiss::base
