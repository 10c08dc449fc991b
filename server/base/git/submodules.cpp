#include "server/base/git/submodules.h"

#include <string_view>

#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/base/files/file_io.h"
#include "server/base/paths/paths.h"

namespace nearmiss::base {
namespace {

// A value in git's configuration, without its quotes, escapes and comment.
std::string GitConfigValue(std::string_view text) {
  std::string value;
  bool is_quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_quoted && ascii::IsOneOf(text[at], "#;")) break;
    if (text[at] == '"') {
      is_quoted = !is_quoted;
    } else {
      value += text[at] == '\\' && at + 1 < text.size() ? text[++at] : text[at];
    }
  }
  return std::string(ascii::TrimBlanks(value));
}

}  // namespace

std::vector<std::string> ListedSubmodules(const std::string& folder) {
  std::vector<std::string> paths;
  const std::string text = ReadFile(JoinPath(folder, ".gitmodules")).value_or("");
  for (const absl::string_view each : absl::StrSplit(text, absl::ByAnyChar("\r\n"))) {
    const std::string_view line = StdView(each);
    const std::size_t equals = line.find('=');
    if (equals != std::string_view::npos &&
        ascii::IsListed(ascii::TrimBlanks(line.substr(0, equals)), "path")) {
      paths.push_back(NormalPath(JoinPath(folder, GitConfigValue(line.substr(equals + 1)))));
    }
  }
  return paths;
}

}  // namespace nearmiss::base
