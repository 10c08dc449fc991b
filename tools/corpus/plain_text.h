#pragma once
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "server/syntax/types/file_type.h"

// Reads the files of the corpus, and takes from each the text that a person wrote.
namespace nearmiss::tools {

std::vector<std::filesystem::path> SortedEntries(const std::filesystem::path& folder);

// `package` is a file that fetch.py wrote.
void ForEachFileOf(const std::filesystem::path& package,
                   absl::FunctionRef<void(std::string_view path, std::string_view text)> visit);

// "de" for locale/de_AT/LC_MESSAGES/a.mo, and for other translations. Empty for English text.
std::string_view LanguageOfCatalogue(std::string_view path);

// Whether the line is "lorem ipsum".
bool IsPlaceholderLatin(std::string_view line);

struct PlainText {
  std::string text;
  const syntax::FileType* type;
};

// Turns generated HTML and manual pages into Markdown. Other files stay as they are.
PlainText WithoutMarkup(std::string_view path, std::string_view text);

}  // namespace nearmiss::tools
