#pragma once
#include <chrono>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

// Edits our own word lists. An edit is atomic and safe against other threads and processes. It
// keeps the file's comments, encoding and line ends, and its order if it is sorted.
namespace nearmiss::settings {

inline constexpr std::string_view kWorkspaceWordsName = ".nearmiss-words";
// How long an edit waits for its turn.
inline constexpr std::chrono::seconds kLockTimeout{30};

std::string WorkspaceWordsPath(const std::string& workspace_root);
std::string UserWordsPath();

// Both return how many of the words they added or removed; case does not tell words apart.
// InvalidArgument for a word that a line cannot hold. A workspace's list that is a link to a file
// outside its folder is refused.
absl::StatusOr<std::size_t> AddWords(const std::string& path, std::span<const std::string> words,
                                     std::chrono::seconds timeout = kLockTimeout);
absl::StatusOr<std::size_t> RemoveWords(const std::string& path,
                                        std::span<const std::string> words);

}  // namespace nearmiss::settings
