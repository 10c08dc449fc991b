#pragma once
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

// Settings files of four syntaxes as one kind of tree, which keeps the parsers' headers out of the
// code that interprets them.
namespace nearmiss {

inline constexpr std::size_t kMaxDocumentDepth = 100;

struct DocumentNode {
  // The scalars of YAML and INI are all kText.
  enum class Kind { kNone, kText, kNumber, kBool, kList, kTable };

  Kind kind = Kind::kNone;
  std::size_t line = 0;   // From 1.
  std::string text = {};  // A scalar's value: "en", "4", "true".
  std::string key = {};   // In the table that holds it.
  std::vector<DocumentNode> children = {};

  explicit operator bool() const { return kind != Kind::kNone; }
  // A table's last value for the key, else a node of kNone.
  const DocumentNode& operator[](std::string_view name) const;
};

// What the parsers below throw.
struct SyntaxError {
  std::size_t line;
  std::string message;

  static SyntaxError TooDeep(std::size_t line);
};

// Each takes UTF-8 with line feeds for line ends.
DocumentNode ParseToml(const std::string& text);
// Allows comments and trailing commas.
DocumentNode ParseJson(const std::string& text);
DocumentNode ParseYaml(const std::string& text);
// As Python's configparser reads it: a table of sections, whose values may go on in indented lines.
DocumentNode ParseIni(const std::string& text);

}  // namespace nearmiss
