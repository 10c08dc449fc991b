#include "server/engine/owners/foreign_folders.h"

#include <algorithm>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/base/files/file_io.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/settings/source_files.h"
#include "server/syntax/origin/licences.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::engine {
namespace {

using base::ascii::IsListed;

// Names that say that the code is other people's.
constexpr std::string_view kThirdPartyNames =
    "third_party third-party thirdparty 3rdparty 3rd_party 3rd-party vendored _vendor _vendored";
// Names for copies of other projects, and as often for a project's own code about them.
constexpr std::string_view kDependencyNames =
    "deps _deps dependencies extern external externals vendors bundled subprojects";
// Names for a project's own code, where a copy of another may be dropped in.
constexpr std::string_view kLibraryNames = "lib libs libraries contrib ext";
// Below these, `vendor` and `thirdparty` are what the program is about.
constexpr std::string_view kApplicationLayers =
    "java kotlin scala groovy controllers models views components pages routes services features "
    "modules domain api docs doc";
constexpr std::string_view kAssetFolders =
    "assets static public wwwroot js javascript javascripts scripts css scss styles stylesheets "
    "lib libs";

bool HoldsEntry(std::string_view folder, std::string_view name) {
  return base::StampOf(base::JoinPath(folder, name)).ok();
}

std::vector<std::string> VisibleNamesIn(const std::string& folder) {
  return settings::ListNames(folder, [](std::string_view name) { return !name.starts_with('.'); });
}

std::vector<std::string> LicenceHoldersIn(std::string_view folder) {
  std::vector<std::string> holders;
  std::string text;
  for (const std::string& name : settings::ListNames(std::string(folder), syntax::IsLicenceName)) {
    if (base::ReadText(base::JoinPath(folder, name), text).ok())
      holders.push_back(syntax::LicenceHolder(text));
  }
  return holders;
}

// The packages of one project each carry a copy of its licence, so only a different one counts.
bool HasAnotherLicence(const std::string& folder, std::string_view root, bool needs_own_licence) {
  const std::vector<std::string> theirs = LicenceHoldersIn(folder);
  if (theirs.empty()) return false;
  bool has_own_licence = false;
  for (std::string_view above = folder; above.size() > root.size();) {
    above = base::ParentPath(above);
    const std::vector<std::string> ours = LicenceHoldersIn(above);
    if (std::ranges::find_first_of(ours, theirs) != ours.end()) return false;
    has_own_licence = has_own_licence || !ours.empty();
  }
  return has_own_licence || !needs_own_licence;
}

// What Go, Composer, Bundler and pip's vendoring leave, a minified library, or a licence.
bool ShowsCopies(const std::string& folder, const std::vector<std::string>& names) {
  return std::ranges::any_of(names, [&](const std::string& name) {
    return IsListed(name, "modules.txt autoload.php bundle vendor.txt") ||
           name.find(".min.") != std::string::npos || syntax::IsLicenceName(name) ||
           !settings::ListNames(base::JoinPath(folder, name), syntax::IsLicenceName).empty();
  });
}

// vendor_list.go, VendorController.php, or the files of a Django application.
bool IsCodeAboutVendors(const std::string& name) {
  if (IsListed(name, "vendor.js vendor.css") || !syntax::HasCode(syntax::DetectFileType(name, "")))
    return false;
  return absl::AsciiStrToLower(name).find("vendor") != std::string::npos ||
         IsListed(name, "models.py views.py apps.py");
}

bool IsProjectFile(std::string_view name) {
  return IsListed(name,
                  "go.mod cargo.toml composer.json package.json gemfile pyproject.toml setup.py "
                  "meson.build configure.ac");
}

bool IsVendorFolder(const std::string& folder, std::string_view root) {
  const std::string_view parent = base::ParentPath(folder);
  const std::vector<std::string> above =
      absl::StrSplit(AbslView(base::RelativePath(parent, root)), '/');
  const auto is_below = [&](std::string_view listed) {
    return std::ranges::any_of(above,
                               [&](const std::string& name) { return IsListed(name, listed); });
  };
  const std::vector<std::string> names = VisibleNamesIn(folder);
  if (ShowsCopies(folder, names)) return true;
  if (is_below(kApplicationLayers) && !IsListed(base::FileName(parent), kAssetFolders))
    return false;
  if (IsListed(base::FileName(folder), kThirdPartyNames)) return true;
  if (std::ranges::any_of(names, IsCodeAboutVendors)) return false;
  if (parent == root || is_below(kAssetFolders) ||
      !settings::ListNames(std::string(parent), IsProjectFile).empty()) {
    return true;
  }
  // Copies come as a folder each. A module of the project has code of its own.
  return std::ranges::none_of(names, [&](const std::string& name) {
    return !IsListed(name, "__init__.py makefile cmakelists.txt build build.bazel") &&
           syntax::HasCode(syntax::DetectFileType(name, "")) &&
           !base::IsFolder(base::JoinPath(folder, name));
  });
}

}  // namespace

bool IsPackageFolder(const std::string& folder) {
  const std::string_view name = base::FileName(folder);
  const std::string_view parent = base::ParentPath(folder);
  if (name == "Pods") return HoldsEntry(parent, "Podfile") || HoldsEntry(folder, "Manifest.lock");
  if (name == "Carthage") return HoldsEntry(parent, "Cartfile");
  if (name == "_deps") return HoldsEntry(parent, "CMakeCache.txt");
  // nearmiss:words pypackages
  return IsListed(name,
                  "node_modules bower_components jspm_packages .yarn .pnpm-store site-packages "
                  "dist-packages __pypackages__ .eggs elm-stuff .terraform vcpkg_installed");
}

bool IsEnvironment(const std::string& folder) {
  return HoldsEntry(folder, "pyvenv.cfg") || HoldsEntry(folder, "conda-meta");
}

bool MarksEnvironment(std::string_view name) {
  return name == "pyvenv.cfg" || name == "conda-meta";
}

Vendoring VendoringOf(const std::string& folder, std::string_view root) {
  const std::string_view name = base::FileName(folder);
  if ((IsListed(name, "vendor") || IsListed(name, kThirdPartyNames)) &&
      IsVendorFolder(folder, root)) {
    return Vendoring::kHere;
  }
  const std::string_view parent = base::ParentPath(folder);
  if (parent == root) return Vendoring::kNone;
  if (IsListed(base::FileName(parent), kDependencyNames) &&
      (base::IsRepository(folder) ||
       HasAnotherLicence(folder, root, /*needs_own_licence=*/false))) {
    return Vendoring::kInParent;
  }
  return IsListed(base::FileName(parent), kLibraryNames) &&
                 HasAnotherLicence(folder, root, /*needs_own_licence=*/true)
             ? Vendoring::kHere
             : Vendoring::kNone;
}

}  // namespace nearmiss::engine
