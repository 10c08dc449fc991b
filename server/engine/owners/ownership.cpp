#include "server/engine/owners/ownership.h"

#include <utility>
#include <vector>

#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/base/git/submodules.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/engine/owners/foreign_folders.h"
#include "server/syntax/origin/licences.h"

namespace nearmiss::engine {
namespace {

constexpr std::string_view kVendoredCode = "vendored code";
constexpr std::string_view kLicenceText = "a licence";
constexpr std::string_view kVendoredAttribute = "linguist-vendored";
constexpr std::string_view kGeneratedAttribute = "linguist-generated";

// As GitHub reads its attributes, `name=false` is `-name`.
bool IsSwitchedOff(const base::Attribute& attribute) {
  return attribute.state == base::Attribute::State::kUnset || attribute.value == "false";
}

bool IsSwitchedOn(const base::Attribute& attribute) {
  return attribute.state == base::Attribute::State::kSet && !IsSwitchedOff(attribute);
}

std::string_view WhyMarked(const base::Attributes& attributes, std::string_view path) {
  if (IsSwitchedOn(attributes.Of(path, kVendoredAttribute)))
    return "a file marked linguist-vendored";
  return IsSwitchedOn(attributes.Of(path, kGeneratedAttribute)) ? "a file marked linguist-generated"
                                                                : "";
}

// A file that only a pattern for all the folder's files matches.
std::string AnyFileIn(std::string_view folder) { return base::JoinPath(folder, "\x01"); }

// A folder named `licenses` may also be a part of a program, so only its plain text counts.
bool IsTextAmongLicences(std::string_view folder, std::string_view name) {
  return base::ascii::IsListed(base::FileName(folder), "licenses licences") &&
         name.ends_with(".txt") && name != "CMakeLists.txt";
}

}  // namespace

Ownership::Ownership(std::string root) : root_(std::move(root)) {}

bool Ownership::IsMarkerName(std::string_view name) {
  return name == ".gitattributes" || name == ".gitmodules" || MarksEnvironment(name);
}

ForeignOrigin Ownership::OriginOf(std::string_view path, const WalkedTree& walk) {
  const std::string_view parent = base::ParentPath(path);
  if (last_folder_ == nullptr || parent != last_path_) {
    if (root_.empty() || !base::IsInside(parent, root_)) return {};
    last_folder_ = &FolderAt(parent, walk);
    last_path_ = parent;
  }
  const Folder& folder = *last_folder_;
  const std::string_view name = base::FileName(path);
  ForeignOrigin origin = folder.by_rules;
  if (origin.why != kLicenceText) {
    if (parent.size() > folder.project_size && IsTextAmongLicences(parent, name)) {
      origin = {kLicenceText, parent.size()};
    } else if (syntax::IsLicenceName(name)) {
      origin = {kLicenceText, path.size()};
    }
  }
  return WithMarks(folder, path, origin, path.size());
}

ForeignOrigin Ownership::WithMarks(const Folder& folder, std::string_view file,
                                   ForeignOrigin origin, std::size_t start) {
  if (folder.has_linguist_rules) {
    if (IsSwitchedOff(folder.attributes.Of(file, kVendoredAttribute))) origin = {};
    if (const std::string_view why = WhyMarked(folder.attributes, file); !origin && !why.empty())
      origin = {why, folder.by_attributes ? folder.by_attributes.start : start};
    // A mark on the whole project is there to steer GitHub's count of languages.
    if (origin.start == folder.project_size) origin = {};
  }
  return origin ? origin : folder.of_repository;
}

const Ownership::Folder& Ownership::FolderAt(std::string_view path, const WalkedTree& walk) {
  std::vector<std::string_view> unseen;
  const Folder* folder = nullptr;
  for (;; path = base::ParentPath(path)) {
    if (const auto known = folders_.find(AbslView(path)); known != folders_.end()) {
      folder = known->second.get();
      break;
    }
    unseen.push_back(path);
    if (path == root_) break;
  }
  for (; !unseen.empty(); unseen.pop_back()) {
    std::string inner(unseen.back());
    auto entered = std::make_unique<Folder>();
    if (folder != nullptr) {
      const bool is_plain = !walk.top.empty() && inner.size() >= walk.top.size() &&
                            !walk.marked_folders.contains(inner);
      *entered = Enter(*folder, inner, is_plain);
    } else {
      *entered = {.project_size = root_.size(), .is_in_repository = base::IsRepository(root_)};
      ReadGitFiles(root_, *entered);
    }
    folder = entered.get();
    folders_.emplace(std::move(inner), std::move(entered));
  }
  return *folder;
}

Ownership::Folder Ownership::Enter(const Folder& outer, const std::string& path, bool is_plain) {
  const bool is_repository = !is_plain && base::IsRepository(path);
  Folder folder = outer;
  folder.by_rules = OriginByRules(outer, path, is_plain, is_repository);
  if (is_repository) {
    // The outer repository's attributes end here, after a last word on the inner one as a whole.
    folder = {.of_repository = WithMarks(outer, AnyFileIn(path), folder.by_rules, path.size()),
              .project_size = path.size(),
              .is_in_repository = true};
  }
  if (!is_plain) {
    ReadGitFiles(path, folder);
  } else {
    NoteMarks(path, folder);
  }
  return folder;
}

ForeignOrigin Ownership::OriginByRules(const Folder& outer, const std::string& path, bool is_plain,
                                       bool is_repository) const {
  // In a folder of clones, each is a project of its own, whatever it is called.
  if (is_repository && !outer.is_in_repository && !outer.by_rules && !submodules_.contains(path))
    return {};
  // These start anew even in other people's code, so that naming it does not bring them in.
  if (IsPackageFolder(path) || (!is_plain && !is_repository && IsEnvironment(path)))
    return {"an installed package", path.size()};
  const std::string_view name = base::FileName(path);
  if (name == "LICENSES" || name == "LICENCES") return {kLicenceText, path.size()};
  if (outer.by_rules) return outer.by_rules;
  // A source archive has its submodules without their .git. In a repository, such an entry is
  // stale.
  const bool is_submodule =
      submodules_.contains(path) && (is_repository || !outer.is_in_repository);
  const Vendoring vendoring =
      VendoringOf(path, std::string_view(path).substr(0, outer.project_size));
  if (!is_submodule && vendoring == Vendoring::kNone) return {};
  return {is_submodule ? "a submodule" : kVendoredCode,
          vendoring == Vendoring::kInParent ? base::ParentPath(path).size() : path.size()};
}

void Ownership::ReadGitFiles(const std::string& path, Folder& folder) {
  for (std::string& submodule : base::ListedSubmodules(path))
    submodules_.insert(std::move(submodule));
  folder.attributes = folder.attributes.Enter(path);
  folder.has_linguist_rules = folder.attributes.Mentions(kVendoredAttribute) ||
                              folder.attributes.Mentions(kGeneratedAttribute);
  NoteMarks(path, folder);
}

void Ownership::NoteMarks(const std::string& path, Folder& folder) {
  if (!folder.has_linguist_rules) return;
  const std::string_view why = WhyMarked(folder.attributes, AnyFileIn(path));
  if (why.empty() || !folder.by_attributes) folder.by_attributes = {why, path.size()};
}

}  // namespace nearmiss::engine
