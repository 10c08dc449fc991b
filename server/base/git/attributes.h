#pragma once
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace nearmiss::base {

struct Attribute {
  enum class State : std::uint8_t { kUnspecified, kSet, kUnset };

  State state = State::kUnspecified;
  std::string value = {};  // What follows `=`, if it was set so.
};

// The git attributes that hold in one folder: those of the .gitattributes files from the root down
// to it, and of the repository's info/attributes. The user's and the system's are not read, so that
// the answers are the same for everyone. Immutable, and cheap to copy.
class Attributes {
 public:
  // Has none.
  Attributes() = default;
  // Paths are absolute and normal. A file that cannot be read counts as empty.
  static Attributes AtRoot(const std::string& root);
  // For a folder directly in this one.
  [[nodiscard]] Attributes Enter(const std::string& folder) const;
  // AtRoot, then Enter down to the folder of a file in `root`.
  static Attributes Around(std::string_view path, const std::string& root);

  // False if Of would say kUnspecified for every path.
  [[nodiscard]] bool Mentions(std::string_view name) const;
  // For a file at or below this folder. As in git, a pattern that matches a folder says nothing of
  // the files in it.
  [[nodiscard]] Attribute Of(std::string_view path, std::string_view name) const;

 private:
  struct File;
  struct Root;

  std::shared_ptr<const Root> root_;
  std::shared_ptr<const File> innermost_;
};

}  // namespace nearmiss::base
