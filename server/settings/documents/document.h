#pragma once
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>
#include "absl/status/statusor.h"

// Settings files of four syntaxes as one kind of tree, which keeps the parsers' headers out of the
// code that interprets them.
namespace nearmiss::settings {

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

// Parses TOML, YAML, INI or JSON, as the file's name says. The text is UTF-8 with line feeds for
// line ends. InvalidArgument for bad syntax, with `error_line` set to its line.
absl::StatusOr<DocumentNode> ParseDocument(std::string_view name, const std::string& text,
                                           std::size_t& error_line);

}  // namespace nearmiss::settings
