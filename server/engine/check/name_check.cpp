#include "server/engine/check/name_check.h"

#include <algorithm>

#include "absl/container/flat_hash_set.h"
#include "server/base/ascii.h"
#include "server/base/paths/paths.h"

namespace nearmiss::engine {
namespace {

// Identifiers with spaces between them, at the offsets that they have in the name. With its dots, a
// name would be skipped as an address.
std::string NameAsCode(std::string_view name, bool is_folder) {
  if (const std::size_t dot = name.rfind('.');
      !is_folder && dot != std::string_view::npos && dot > 0)
    name = name.substr(0, dot);
  std::string text(name);
  std::ranges::replace_if(
      text,
      [](char byte) {
        return static_cast<unsigned char>(byte) < 0x80 && !base::ascii::IsName(byte);
      },
      ' ');
  return text;
}

std::string AllNames(const std::string& root, const workspace::FileList& files) {
  std::string text;
  absl::flat_hash_set<std::string_view> seen;
  for (const workspace::ListedFile& file : files.files()) {
    for (std::string_view path = file.path; path.size() > root.size() && seen.insert(path).second;
         path = base::ParentPath(path)) {
      text += NameAsCode(base::FileName(path), path.size() < file.path.size()) + '\n';
    }
  }
  return text;
}

}  // namespace

NameCheck::NameCheck(const std::string& root, const workspace::FileList& files,
                     std::shared_ptr<const workspace::Vocabulary> words)
    : text_words_(std::move(words)),
      name_words_(AllNames(root, files)),
      checkers_(std::make_shared<workspace::JoinedVocabulary>(*text_words_, name_words_)) {}

const std::vector<spelling::Report>& NameCheck::ReportsOn(
    std::string_view name, bool is_folder,
    const std::shared_ptr<const settings::Settings>& settings) {
  Rules& rules = rules_[settings];
  if (!rules.for_names) {
    auto whole = std::make_shared<settings::Settings>(*settings);
    whole->scope = settings::Scope::kAll;
    whole->include_patterns.clear();
    rules.for_names = std::move(whole);
  }
  const auto [entry, is_new] = rules.reports_by_text.try_emplace(NameAsCode(name, is_folder));
  if (is_new) {
    entry->second =
        checkers_.For(rules.for_names)->Check(entry->first, *syntax::FileTypeWithId("c")).reports;
  }
  return entry->second;
}

}  // namespace nearmiss::engine
