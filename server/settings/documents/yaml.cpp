#include <yaml-cpp/depthguard.h>
#include <yaml-cpp/yaml.h>

#include "server/settings/documents/parsers.h"

namespace nearmiss::settings {
namespace {

// Aliases let a short text stand for a huge tree: `budget` bounds the nodes and bytes made.
DocumentNode FromYaml(const YAML::Node& source, std::size_t depth, std::size_t& budget) {
  using enum DocumentNode::Kind;
  DocumentNode node{kNone, static_cast<std::size_t>(source.Mark().line + 1)};
  if (depth > kMaxDocumentDepth) throw SyntaxError::TooDeep(node.line);
  const auto spend = [&](const std::string& text) {
    if (text.size() >= budget) throw SyntaxError{node.line, "its aliases expand without measure"};
    budget -= text.size() + 1;
    return text;
  };
  node.text = spend(source.Scalar());
  if (source.IsScalar()) {
    node.kind = kText;
  } else if (source.IsSequence()) {
    node.kind = kList;
    for (const YAML::Node& item : source)
      node.children.push_back(FromYaml(item, depth + 1, budget));
  } else if (source.IsMap()) {
    node.kind = kTable;
    for (const auto& entry : source) {
      node.children.push_back(FromYaml(entry.second, depth + 1, budget));
      node.children.back().key = spend(entry.first.Scalar());
    }
  }
  return node;
}

}  // namespace

DocumentNode ParseYaml(const std::string& text) {
  std::size_t budget = 2 * text.size() + 1'000'000;
  try {
    return FromYaml(YAML::Load(text), 0, budget);
  } catch (const YAML::DeepRecursion& error) {
    throw SyntaxError::TooDeep(error.mark.line + 1);
  } catch (const YAML::Exception& error) {
    throw SyntaxError{static_cast<std::size_t>(error.mark.line + 1), error.msg};
  }
}

}  // namespace nearmiss::settings
