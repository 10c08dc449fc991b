#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "server/spelling/report.h"

namespace nearmiss::engine {

// Whether a file of this name holds a message for git, as COMMIT_EDITMSG does.
bool IsCommitMessageName(std::string_view path);

// Git keeps a message among its own files, which may lie in another checkout or in none. This is
// the absolute path by which it gets its workspace and settings: its name in its own checkout's
// root. Any other path is returned as it is.
std::string PathInCheckout(const std::string& path);

// Removes the reports on git's comments, and those on words that the message quotes or corrects, as
// in "Fix typo: recieve -> receive". `root` is that of its checkout, and may be empty.
void KeepOwnTyposOfMessage(std::string_view text, const std::string& root,
                           std::vector<spelling::Report>& reports);

}  // namespace nearmiss::engine
