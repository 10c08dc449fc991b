#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "server/settings/documents/parsers.h"

namespace nearmiss::settings {

DocumentNode ParseIni(const std::string& text) {
  using enum DocumentNode::Kind;
  DocumentNode root{kTable, 1};
  DocumentNode* value = nullptr;
  std::size_t value_indent = 0;
  std::size_t number = 0;
  for (const absl::string_view whole : absl::StrSplit(text, '\n')) {
    ++number;
    const absl::string_view line = absl::StripAsciiWhitespace(whole);
    if (line.empty() || line.front() == '#' || line.front() == ';') continue;
    const std::size_t indent = line.data() - whole.data();
    if (value != nullptr && indent > value_indent) {
      value->text.append("\n").append(line.data(), line.size());
    } else if (const std::size_t end = line.rfind(']'); line.front() == '[' && end != line.npos) {
      root.children.push_back({kTable, number, "", std::string(line.substr(1, end - 1))});
      value = nullptr;
    } else if (root.children.empty()) {
      throw SyntaxError{number, "a value comes before the first [section]"};
    } else {
      const std::pair<absl::string_view, absl::string_view> parts =
          absl::StrSplit(line, absl::MaxSplits(absl::ByAnyChar("=:"), 1));
      root.children.back().children.push_back(
          {kText, number, std::string(absl::StripAsciiWhitespace(parts.second)),
           absl::AsciiStrToLower(absl::StripAsciiWhitespace(parts.first))});
      value = &root.children.back().children.back();
      value_indent = indent;
    }
  }
  return root;
}

}  // namespace nearmiss::settings
