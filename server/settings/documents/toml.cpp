#include <toml++/toml.h>

#include "core/text/strings.h"
#include "server/settings/documents/parsers.h"

namespace nearmiss::settings {
namespace {

// toml++ limits the nesting of values, but a long dotted key overflows its stack.
void RefuseLongDottedKeys(std::string_view text) {
  std::size_t line = 1;
  std::size_t dots = 0;
  char quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (byte == '\n') {
      ++line;
      dots = 0;
      quote = 0;
    } else if (quote != 0) {
      if (byte == quote) quote = 0;
      if (byte == '\\' && quote == '"' && !text.substr(at).starts_with("\\\n")) ++at;
    } else if (byte == '"' || byte == '\'' || byte == '#') {
      quote = byte == '#' ? '\n' : byte;
    } else if (byte == ',') {
      dots = 0;
    } else if (byte == '.' && !text.substr(at).starts_with("..") && ++dots > kMaxDocumentDepth) {
      throw SyntaxError::TooDeep(line);
    }
  }
}

DocumentNode FromToml(const toml::node& source, std::size_t depth) {
  using enum DocumentNode::Kind;
  DocumentNode node{kNumber, source.source().begin.line};
  if (depth > kMaxDocumentDepth) throw SyntaxError::TooDeep(node.line);
  if (const auto* table = source.as_table()) {
    node.kind = kTable;
    for (const auto& [key, value] : *table) {
      node.children.push_back(FromToml(value, depth + 1));
      node.children.back().key = key.str();
    }
  } else if (const auto* array = source.as_array()) {
    node.kind = kList;
    for (const toml::node& item : *array) node.children.push_back(FromToml(item, depth + 1));
  } else if (const auto* text = source.as_string()) {
    node.kind = kText;
    node.text = text->get();
  } else if (const auto* flag = source.as_boolean()) {
    node.kind = kBool;
    node.text = flag->get() ? "true" : "false";
  } else if (const auto* integer = source.as_integer()) {
    node.text = Concat(integer->get());
  }
  return node;
}

}  // namespace

DocumentNode ParseToml(const std::string& text) {
  RefuseLongDottedKeys(text);
  try {
    return FromToml(toml::parse(text), 0);
  } catch (const toml::parse_error& error) {
    throw SyntaxError{error.source().begin.line, std::string(error.description())};
  }
}

}  // namespace nearmiss::settings
