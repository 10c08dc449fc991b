#include "clients/cli/session/files.h"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

#include "clients/cli/transport/errors.h"
#include "core/text/percent.h"
#include "core/text/strings.h"

namespace nearmiss::client {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kFileScheme = "file://";

bool HasScheme(const std::string& name) {
  const std::size_t end = name.find_first_not_of("abcdefghijklmnopqrstuvwxyz+-");
  std::error_code ignored;
  return end > 1 && end < name.size() && name[end] == ':' && !fs::exists(name, ignored);
}

bool IsFile(const std::string& name) { return name.starts_with(kFileScheme) || !HasScheme(name); }

fs::path PathOf(const std::string& name) {
  if (name.empty() || !IsFile(name)) throw CommandError(Concat("'", name, "' is not a file"));
  if (name.starts_with(kFileScheme)) {
    return PercentDecoded(std::string_view(name).substr(kFileScheme.size()));
  }
  return fs::absolute(name).lexically_normal();
}

[[noreturn]] void FailOnDisk(std::string_view verb, const std::string& name,
                             const std::string& cause) {
  throw CommandError(Concat("cannot ", verb, " ", name, ": ", cause));
}

}  // namespace

std::string CurrentFolder() { return fs::current_path(); }

std::string UriOf(const std::string& name) {
  return IsFile(name) ? Concat(kFileScheme, PercentEncoded(PathOf(name).native())) : name;
}

std::string NameOf(const std::string& uri) {
  if (!IsFile(uri)) return uri;
  const fs::path path = PathOf(uri);
  const fs::path relative = path.lexically_relative(fs::current_path());
  return relative.empty() || *relative.begin() == ".." ? path : relative;
}

std::string LanguageOf(const std::string& name) {
  static const std::map<std::string, std::string> by_extension = {{"", "plaintext"},
                                                                  {"cc", "cpp"},
                                                                  {"cs", "csharp"},
                                                                  {"cxx", "cpp"},
                                                                  {"h", "c"},
                                                                  {"hpp", "cpp"},
                                                                  {"js", "javascript"},
                                                                  {"kt", "kotlin"},
                                                                  {"jsx", "javascriptreact"},
                                                                  {"md", "markdown"},
                                                                  {"py", "python"},
                                                                  {"rb", "ruby"},
                                                                  {"rs", "rust"},
                                                                  {"sh", "shellscript"},
                                                                  {"rst", "restructuredtext"},
                                                                  {"tex", "latex"},
                                                                  {"ts", "typescript"},
                                                                  {"tsx", "typescriptreact"},
                                                                  {"txt", "plaintext"},
                                                                  {"yml", "yaml"}};
  // Most other identifiers are the extension itself: c, go, java, json, lua.
  const std::string extension = fs::path(name).extension().string().erase(0, 1);
  const auto found = by_extension.find(extension);
  return found == by_extension.end() ? extension : found->second;
}

bool ExistsOnDisk(const std::string& name) {
  std::error_code ignored;
  return fs::exists(PathOf(name), ignored);
}

std::string ReadDisk(const std::string& name) {
  const fs::path path = PathOf(name);
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (error) FailOnDisk("read", name, error.message());
  if (!fs::is_regular_file(status)) FailOnDisk("read", name, "not a regular file");
  const std::ifstream file(path, std::ios::binary);
  if (!file) FailOnDisk("read", name, std::strerror(errno));
  std::ostringstream text;
  text << file.rdbuf();
  return std::move(text).str();
}

void WriteDisk(const std::string& name, std::string_view text) {
  const fs::path path = PathOf(name);
  std::error_code error;
  fs::create_directories(path.parent_path(), error);
  if (error) FailOnDisk("write", name, error.message());
  std::ofstream file(path, std::ios::binary);
  file << text;
  file.close();
  if (!file) FailOnDisk("write", name, std::strerror(errno));
}

void RemoveFromDisk(const std::string& name) {
  std::error_code error;
  const bool existed = fs::remove_all(PathOf(name), error) > 0;
  if (error || !existed) FailOnDisk("remove", name, error ? error.message() : "no such file");
}

}  // namespace nearmiss::client
