#pragma once
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/span.h"
#include "server/base/files/file_io.h"
#include "server/settings/settings.h"
#include "server/spelling/report.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::engine {

// A file that is to be checked.
struct Input {
  std::string path;        // As it is printed.
  std::string root;        // Of the workspace of the path that was named.
  bool was_named = false;  // The file was named itself, not found in a folder.
  // If it is standard input, its bytes with the fixes so far. Staged text that the working tree
  // lacks is read from here too.
  std::string* stdin_bytes = nullptr;
  std::shared_ptr<const settings::Settings> settings = nullptr;
  // As Project::WhyNotOurs, if the file is checked only because of CheckRequest::checks_vendored.
  // It must then not be changed.
  std::string_view why_not_ours = {};
  // The only lines to report on, as in ChangedLines. Null for all.
  const std::vector<Span>* changed_lines = nullptr;

  [[nodiscard]] bool is_stdin() const { return stdin_bytes != nullptr; }
};

struct WorkspacePaths {
  std::string root;
  std::vector<std::string> files;  // Absolute.
  bool has_more = true;     // Whether other files below the root belong to the workspace too.
  std::string unread = {};  // The first folder that could not be listed, and why.
};

struct CheckedFile {
  const Input* input = nullptr;
  const syntax::FileType* type = nullptr;
  base::TextFile stored = {};
  std::string text = {};
  std::vector<spelling::Report> reports = {};
};

// A file or folder with typos in its own name.
struct CheckedName {
  const Input* input = nullptr;  // That file, or the first one in that folder.
  std::string path = {};         // As it is printed.
  std::string name = {};         // Its last part, which the reports' spans are in.
  std::vector<spelling::Report> reports = {};
};

}  // namespace nearmiss::engine
