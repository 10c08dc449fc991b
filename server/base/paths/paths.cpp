#include "server/base/paths/paths.h"

#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "core/text/strings.h"

namespace nearmiss::base {
namespace {

using MallocedText = std::unique_ptr<char, decltype([](char* text) { std::free(text); })>;

std::string_view EnvironmentValue(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

// A relative path in the variable is ignored, as the XDG specification requires.
std::string XdgFolder(const char* variable, std::string_view in_home) {
  const std::string_view value = EnvironmentValue(variable);
  return value.starts_with('/') ? NormalPath(value) : JoinPath(HomeFolder(), in_home);
}

}  // namespace

std::string NormalPath(std::string_view path) {
  std::string normal = path.starts_with('/') ? "/" : "";
  while (!path.empty()) {
    const std::string_view name = path.substr(0, path.find('/'));
    path.remove_prefix(std::min(name.size() + 1, path.size()));
    if (name.empty() || name == ".") continue;
    if (name == ".." && !normal.empty() && FileName(normal) != "..") {
      normal.resize(normal.find('/') == std::string::npos ? 0 : ParentPath(normal).size());
      continue;
    }
    if (!normal.empty() && normal != "/") normal += '/';
    normal += name;
  }
  return normal.empty() ? "." : normal;
}

std::string AbsolutePath(std::string_view path) {
  return path.starts_with('/') ? NormalPath(path) : NormalPath(JoinPath(CurrentFolder(), path));
}

std::string RealPath(std::string_view path) {
  const auto resolve = [](std::string_view part) {
    return MallocedText(realpath(std::string(part).c_str(), nullptr));
  };
  if (const MallocedText real = resolve(path)) return real.get();
  std::string absolute = AbsolutePath(path);
  for (std::string_view part = absolute; part != "/" && part != ".";) {
    part = ParentPath(part);
    if (const MallocedText real = resolve(part)) {
      return JoinPath(real.get(), RelativePath(absolute, part));
    }
  }
  return absolute;
}

std::string RealPathToName(std::string_view path) {
  return JoinPath(RealPath(ParentPath(path)), FileName(path));
}

std::string CurrentFolder() {
  const MallocedText folder(getcwd(nullptr, 0));
  // If the current folder has been deleted, use a name that no real folder is likely to have.
  return folder ? folder.get() : "/(the current folder)";
}

std::string JoinPath(std::string_view folder, std::string_view name) {
  if (name.empty()) return std::string(folder);
  if (folder.empty() || folder == "." || name.starts_with('/')) return std::string(name);
  return Concat(folder, folder.ends_with('/') ? "" : "/", name);
}

std::string_view ParentPath(std::string_view path) {
  const std::size_t slash = path.rfind('/');
  if (slash == std::string_view::npos) return ".";
  return path.substr(0, std::max<std::size_t>(slash, 1));
}

std::string_view FileName(std::string_view path) { return path.substr(path.rfind('/') + 1); }

bool IsInside(std::string_view path, std::string_view folder) {
  return path.starts_with(folder) &&
         (path.size() == folder.size() || folder == "/" || path[folder.size()] == '/');
}

std::string_view RelativePath(std::string_view path, std::string_view folder) {
  if (!IsInside(path, folder)) return path;
  path.remove_prefix(folder.size());
  if (path.starts_with('/')) path.remove_prefix(1);
  return path;
}

std::string PlaceName(std::string_view path, std::size_t line) {
  return Concat(RelativePath(path, CurrentFolder()), line > 0 ? Concat(":", line) : "");
}

std::string HomeFolder() {
  if (const std::string_view home = EnvironmentValue("HOME"); !home.empty()) {
    return AbsolutePath(home);
  }
  passwd entry{};
  passwd* found = nullptr;
  std::array<char, 4096> buffer{};
  getpwuid_r(getuid(), &entry, buffer.data(), buffer.size(), &found);
  return found == nullptr ? "/" : found->pw_dir;
}

std::string ConfigHome() { return XdgFolder("XDG_CONFIG_HOME", ".config"); }

std::string DataHome() { return XdgFolder("XDG_DATA_HOME", ".local/share"); }

std::string ConfigFolder() { return JoinPath(ConfigHome(), "nearmiss"); }

std::string CacheFolder() {
  const std::string_view chosen = EnvironmentValue("NEARMISS_CACHE_DIR");
  return chosen.empty() ? JoinPath(XdgFolder("XDG_CACHE_HOME", ".cache"), "nearmiss")
                        : AbsolutePath(chosen);
}

}  // namespace nearmiss::base
