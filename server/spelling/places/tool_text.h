#pragma once
#include <cstddef>
#include <string_view>

#include "core/text/span.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::spelling {

// Tells the comments and prose that a program reads from those that only people do: directives such
// as `//go:build`, code in a comment, the expected output of an example, and lists of packages.
class ToolTextReader {
 public:
  // `path` is from the workspace's root. The text must outlive the reader.
  ToolTextReader(std::string_view text, const syntax::FileType& type, std::string_view path);

  // Call for every line, in order. `comment` is the line's comment or prose, as a span of the text
  // from just after the comment's marker, and is empty if it has none.
  void ReadLine(Span line, Span comment);

  // What the last line's comment or prose is, if a program reads it. Else empty.
  [[nodiscard]] std::string_view WhyForTools(syntax::Region region) const;

 private:
  const std::string_view text_;
  const syntax::FileType& type_;
  const bool is_package_list_;
  Span go_preamble_;
  Span comment_;
  bool is_in_output_ = false;
};

}  // namespace nearmiss::spelling
