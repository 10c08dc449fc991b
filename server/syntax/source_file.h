// What a file is, and what its text is made of. No other layer knows a file type's syntax.
//
// ReadSource reads a file and gives its FileType (`types`) and, if a person did not write it, the
// reason for thinking so (`origin`). LexLine (`lexing`) cuts a line into pieces of code, comment,
// string and prose, and carries a small LexState to the next line, so that lexing can resume
// anywhere. `skipping` finds the parts of a piece that are not language, such as URLs. `words`
// splits text into words, and `names` finds identifiers and those that a file defines or imports.
// Nothing here knows of dictionaries, settings or other files.
#pragma once
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "server/base/files/file_io.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::syntax {

struct SourceKind {
  const FileType* type = nullptr;  // Never null.
  // Each is empty, or says what the file seems to be: "data (a table)", "lock file".
  std::string_view why_data = {};
  std::string_view why_generated = {};
};

// `text` is decoded. Only the last name of the path matters.
SourceKind ClassifySource(std::string_view path, std::string_view text);

struct SourceFile {
  base::TextFile stored;
  SourceKind kind;
  // False for a binary file, and for a large file of data. `text` is then left empty.
  bool has_text = false;
};

// ReadText and ClassifySource in one. However large a file of data is, it takes little memory.
absl::StatusOr<SourceFile> ReadSource(const std::string& path, std::string& text);

}  // namespace nearmiss::syntax
