#pragma once
#include <cstdint>
#include <string>
#include <string_view>

// Which folders hold other people's code, by their names and by what lies in and around them. Paths
// are absolute, and `root` is the folder of the project that they are in. The disk is read only for
// a name that suggests it.
namespace nearmiss::engine {

// node_modules, site-packages and the like, which a package manager fills.
bool IsPackageFolder(const std::string& folder);

// A Python or conda environment, whatever it is called. This always reads the disk.
bool IsEnvironment(const std::string& folder);
// Whether an entry of this name may make its folder one.
bool MarksEnvironment(std::string_view name);

enum class Vendoring : std::uint8_t {
  kNone,
  kHere,      // `vendor`, or `lib/zlib` among a project's own code.
  kInParent,  // `deps/zlib`, where `deps` is for such copies but may hold others too.
};

Vendoring VendoringOf(const std::string& folder, std::string_view root);

}  // namespace nearmiss::engine
