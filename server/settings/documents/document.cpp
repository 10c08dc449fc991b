#include "server/settings/documents/document.h"

#include "core/text/strings.h"
#include "server/settings/documents/parsers.h"

namespace nearmiss::settings {

const DocumentNode& DocumentNode::operator[](std::string_view name) const {
  static const DocumentNode none;
  if (kind != Kind::kTable) return none;
  for (auto child = children.rbegin(); child != children.rend(); ++child) {
    if (child->key == name) return *child;
  }
  return none;
}

SyntaxError SyntaxError::TooDeep(std::size_t line) {
  return {line, Concat("nested deeper than the limit of ", kMaxDocumentDepth, " levels")};
}

absl::StatusOr<DocumentNode> ParseDocument(std::string_view name, const std::string& text,
                                           std::size_t& error_line) {
  try {
    if (name.ends_with(".toml")) return ParseToml(text);
    if (name.ends_with(".yaml") || name.ends_with(".yml")) return ParseYaml(text);
    if (name.ends_with(".cfg") || name.ends_with("rc")) return ParseIni(text);
    return ParseJson(text);
  } catch (const SyntaxError& error) {
    error_line = error.line;
    return absl::InvalidArgumentError(error.message);
  }
}

}  // namespace nearmiss::settings
