#include "server/settings/source_files.h"

#include <dirent.h>

#include <algorithm>

#include "absl/strings/str_replace.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"

namespace nearmiss::settings {
namespace {

std::optional<base::FileStamp> StampIfPresent(const std::string& path) {
  const auto stamp = base::StampOf(path);
  return stamp.ok() ? std::optional(*stamp) : std::nullopt;
}

}  // namespace

std::vector<std::string> ListNames(const std::string& folder, SourceFiles::NameFilter filter) {
  std::vector<std::string> names;
  DIR* stream = opendir(folder.c_str());
  if (stream == nullptr) return names;
  while (const dirent* entry = readdir(stream)) {
    if (filter(entry->d_name)) names.emplace_back(entry->d_name);
  }
  closedir(stream);
  std::ranges::sort(names);
  return names;
}

std::vector<std::string> SourceFiles::List(const std::string& folder, NameFilter filter) {
  listings_.push_back({folder, filter, ListNames(folder, filter)});
  return listings_.back().names;
}

bool SourceFiles::IsFile(const std::string& path) {
  return stamps_.try_emplace(path, StampIfPresent(path)).first->second && !base::IsFolder(path);
}

absl::StatusOr<std::string> SourceFiles::Read(const std::string& path) {
  if (IsFile(path) && stamps_[path]->size > kMaxSettingsBytes) {
    return absl::ResourceExhaustedError(
        Concat(path, ": larger than the limit of ", kMaxSettingsBytes >> 20, " MiB for settings"));
  }
  std::string text;
  const auto file = base::ReadText(path, text);
  if (!file.ok()) return file.status();
  if (file->is_binary) return absl::InvalidArgumentError(Concat(path, ": not a text file"));
  if (text.find('\r') != std::string::npos)
    absl::StrReplaceAll({{"\r\n", "\n"}, {"\r", "\n"}}, &text);
  // One stray byte, say in a comment, must not make a parser refuse the whole file.
  return IsValidUtf8(text) ? text : EncodeUtf8(DecodeUtf8(text));
}

absl::StatusOr<std::shared_ptr<const dictionaries::WordList>> SourceFiles::ReadWords(
    const std::string& path, WordFormat format) {
  std::shared_ptr<const dictionaries::WordList>& cached = word_lists_[{path, format}];
  if (cached) return cached;
  const auto text = Read(path);
  if (!text.ok()) return text.status();
  auto list = std::make_shared<dictionaries::WordList>(path);
  std::size_t line = 0;
  ForEachLine(*text, [&](Span span) {
    ++line;
    if (auto entry = ParseWordLine(span.In(*text), format)) {
      entry->line = line;
      list->Add(*std::move(entry));
    }
  });
  return cached = std::move(list);
}

bool SourceFiles::HasChanged() const {
  const auto file_differs = [](const auto& file) {
    return StampIfPresent(file.first) != file.second;
  };
  const auto listing_differs = [](const Listing& listing) {
    return ListNames(listing.folder, listing.filter) != listing.names;
  };
  return std::ranges::any_of(stamps_, file_differs) ||
         std::ranges::any_of(listings_, listing_differs);
}

}  // namespace nearmiss::settings
