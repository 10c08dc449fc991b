#pragma once
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "server/base/files/file_io.h"
#include "server/settings/resolver.h"
#include "server/settings/words/word_formats.h"

namespace nearmiss::settings {

inline constexpr std::size_t kMaxSettingsBytes = std::size_t{64} << 20;

// Reads files and folders for the settings, and records each, to tell later whether any changed.
class SourceFiles {
 public:
  using NameFilter = bool (*)(std::string_view name);

  explicit SourceFiles(std::function<void(const SettingsProblem&)> report)
      : report_(std::move(report)) {}

  void Report(const SettingsProblem& problem) const { report_(problem); }

  // As ListNames.
  std::vector<std::string> List(const std::string& folder, NameFilter filter);

  bool IsFile(const std::string& path);

  // The text in UTF-8, with line feeds for line ends.
  absl::StatusOr<std::string> Read(const std::string& path);

  absl::StatusOr<std::shared_ptr<const dictionaries::WordList>> ReadWords(const std::string& path,
                                                                          WordFormat format);

  [[nodiscard]] bool HasChanged() const;

 private:
  struct Listing {
    std::string folder;
    NameFilter filter;
    std::vector<std::string> names;
  };

  std::function<void(const SettingsProblem&)> report_;
  std::map<std::string, std::optional<base::FileStamp>> stamps_;
  std::vector<Listing> listings_;
  std::map<std::pair<std::string, WordFormat>, std::shared_ptr<const dictionaries::WordList>>
      word_lists_;
};

// The names in a folder that pass the filter, sorted.
std::vector<std::string> ListNames(const std::string& folder, SourceFiles::NameFilter filter);

}  // namespace nearmiss::settings
