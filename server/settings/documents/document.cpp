#include "server/settings/documents/document.h"

#include "core/text/strings.h"

namespace nearmiss {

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

}  // namespace nearmiss
