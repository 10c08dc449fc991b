#pragma once
#include <string>
#include <string_view>

namespace nearmiss::testing {

// A new empty folder, removed with everything in it at the end of the scope.
class TempFolder {
 public:
  TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;
  ~TempFolder();

  // Absolute, with no link in it.
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::string Path(std::string_view name) const;

  // Makes the folders on the way, and returns the file's absolute path.
  std::string Write(std::string_view name, std::string_view bytes);
  [[nodiscard]] std::string Read(std::string_view name) const;

 private:
  std::string path_;
};

}  // namespace nearmiss::testing
