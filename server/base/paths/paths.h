#pragma once
#include <string>
#include <string_view>

// Paths as text: only RealPath looks at the disk. A normal path has no ".", no doubled or trailing
// slash, and ".." only at its start.
namespace nearmiss::base {

std::string NormalPath(std::string_view path);
// Normal, from the current folder.
std::string AbsolutePath(std::string_view path);
// Absolute, with the links resolved in as much of it as exists.
std::string RealPath(std::string_view path);
// The same, but a link at the end of the path stays.
std::string RealPathToName(std::string_view path);
std::string CurrentFolder();

// `name` itself if it is absolute or `folder` is "" or ".".
std::string JoinPath(std::string_view folder, std::string_view name);

// These take normal paths. The parent of "/" is "/", and that of a bare name is ".".
std::string_view ParentPath(std::string_view path);
std::string_view FileName(std::string_view path);
// True also for the folder itself.
bool IsInside(std::string_view path, std::string_view folder);
// What follows `folder` if the path is inside it ("" for the folder itself), else the whole path.
std::string_view RelativePath(std::string_view path, std::string_view folder);

// "path:line" for people, from the current folder if the path is in it. A line of 0 is left out.
std::string PlaceName(std::string_view path, std::size_t line = 0);

std::string HomeFolder();
// $XDG_CONFIG_HOME, else ~/.config.
std::string ConfigHome();
// $XDG_DATA_HOME, else ~/.local/share.
std::string DataHome();
// nearmiss in ConfigHome().
std::string ConfigFolder();
// $NEARMISS_CACHE_DIR, else nearmiss in $XDG_CACHE_HOME or ~/.cache.
std::string CacheFolder();

}  // namespace nearmiss::base
