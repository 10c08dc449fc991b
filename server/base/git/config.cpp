#include "server/base/git/config.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/base/files/file_io.h"
#include "server/base/git/git_folder.h"
#include "server/base/paths/glob.h"
#include "server/base/paths/paths.h"

namespace nearmiss::base {
namespace {

std::string VariableOr(const std::string& name, const std::string& otherwise) {
  const char* value = std::getenv(name.c_str());
  return value == nullptr ? otherwise : value;
}

bool MeansTrue(std::string_view value) {
  int number = 0;
  return ascii::IsListed(value, "true yes on") ||
         (absl::SimpleAtoi(AbslView(value), &number) && number != 0);
}

std::string WithHomeExpanded(std::string_view path) {
  return path.starts_with("~/") ? JoinPath(HomeFolder(), path.substr(2)) : std::string(path);
}

// As in a condition of includeIf, where a final slash stands for all below it.
bool MatchesCondition(std::string pattern, std::string_view text) {
  if (pattern.ends_with('/')) pattern += "**";
  const std::optional<Glob> glob = Glob::Compile(pattern);
  return glob && glob->Matches(text);
}

// Reads 'key'='value' 'key'='value', quoted as for a shell.
std::vector<GitSetting> ParseGitParameters(std::string_view text) {
  std::vector<std::string> words(1);
  bool is_quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\'') {
      is_quoted = !is_quoted;
    } else if (!is_quoted && text[at] == ' ') {
      words.emplace_back();
    } else {
      words.back() += !is_quoted && text[at] == '\\' ? ascii::At(text, ++at) : text[at];
    }
  }
  std::vector<GitSetting> settings;
  for (const std::string& word : words) {
    if (const std::size_t equals = word.find('='); equals != std::string::npos)
      settings.push_back({absl::AsciiStrToLower(word.substr(0, equals)), word.substr(equals + 1)});
  }
  return settings;
}

}  // namespace

GitConfig::GitConfig(const std::string& root) : root_(root) {
  if (!MeansTrue(VariableOr("GIT_CONFIG_NOSYSTEM", "")))
    Read(VariableOr("GIT_CONFIG_SYSTEM", "/etc/gitconfig"));
  if (const char* global = std::getenv("GIT_CONFIG_GLOBAL")) {
    Read(global);
  } else {
    Read(JoinPath(ConfigHome(), "git/config"));
    Read(JoinPath(HomeFolder(), ".gitconfig"));
  }
  Read(JoinPath(CommonGitFolder(root), "config"));
  if (IsTrue("extensions.worktreeconfig")) Read(JoinPath(OwnGitFolder(root), "config.worktree"));
  ReadEnvironment();
}

void GitConfig::Read(const std::string& path) {
  constexpr std::string_view kIf = "includeif.";
  constexpr std::string_view kPath = ".path";
  const std::string_view folder = ParentPath(path);
  for (GitSetting& setting : ParseGitConfig(ReadFile(path).value_or(""))) {
    const std::string_view key = setting.key;
    const bool is_included =
        key == "include.path" ||
        (key.starts_with(kIf) && key.substr(kIf.size()).ends_with(kPath) &&
         Holds(key.substr(kIf.size(), key.size() - kIf.size() - kPath.size()), folder));
    if (!is_included) {
      settings_.push_back(std::move(setting));
    } else if (includes_left_-- > 0) {
      Read(JoinPath(folder, WithHomeExpanded(setting.value)));
    }
  }
}

void GitConfig::ReadEnvironment() {
  int count = 0;
  if (!absl::SimpleAtoi(VariableOr("GIT_CONFIG_COUNT", ""), &count)) count = 0;
  for (int i = 0; i < count; ++i) {
    const std::string key = VariableOr(Concat("GIT_CONFIG_KEY_", i), "");
    if (key.empty()) break;
    settings_.push_back(
        {absl::AsciiStrToLower(key), VariableOr(Concat("GIT_CONFIG_VALUE_", i), "")});
  }
  for (GitSetting& setting : ParseGitParameters(VariableOr("GIT_CONFIG_PARAMETERS", "")))
    settings_.push_back(std::move(setting));
}

bool GitConfig::Holds(std::string_view condition, std::string_view config_folder) const {
  const std::string_view kind = condition.substr(0, condition.find(':'));
  std::string pattern(condition.substr(std::min(kind.size() + 1, condition.size())));
  const std::string git_folder = OwnGitFolder(root_);
  if (kind == "onbranch") {
    constexpr std::string_view kOnBranch = "ref: refs/heads/";
    const std::string head = ReadFile(JoinPath(git_folder, "HEAD")).value_or("");
    return head.starts_with(kOnBranch) &&
           MatchesCondition(pattern,
                            head.substr(kOnBranch.size(), head.find('\n') - kOnBranch.size()));
  }
  if (kind != "gitdir" && kind != "gitdir/i") return false;
  pattern = pattern.starts_with("./") ? JoinPath(config_folder, pattern.substr(2))
                                      : WithHomeExpanded(pattern);
  if (!pattern.starts_with('/')) pattern.insert(0, "**/");
  const auto in_case = [&](const std::string& text) {
    return kind == "gitdir" ? text : absl::AsciiStrToLower(text);
  };
  return MatchesCondition(in_case(pattern), in_case(git_folder)) ||
         MatchesCondition(in_case(pattern), in_case(RealPath(git_folder)));
}

std::optional<std::string> GitConfig::Value(std::string_view key) const {
  const auto last = std::ranges::find(settings_.rbegin(), settings_.rend(), key, &GitSetting::key);
  return last == settings_.rend() ? std::nullopt : std::optional(last->value);
}

bool GitConfig::IsTrue(std::string_view key) const { return MeansTrue(Value(key).value_or("")); }

std::vector<std::string> GitConfig::IgnoreFiles() const {
  std::vector<std::string> paths;
  const std::string of_user =
      Value("core.excludesfile").value_or(JoinPath(ConfigHome(), "git/ignore"));
  if (!of_user.empty()) paths.push_back(NormalPath(JoinPath(root_, WithHomeExpanded(of_user))));
  paths.push_back(JoinPath(CommonGitFolder(root_), "info/exclude"));
  return paths;
}

}  // namespace nearmiss::base
