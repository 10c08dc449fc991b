#pragma once
#include <memory>
#include <string>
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
  // If it is standard input, its bytes with the fixes so far.
  std::string* stdin_bytes = nullptr;
  std::shared_ptr<const settings::Settings> settings = nullptr;

  [[nodiscard]] bool is_stdin() const { return stdin_bytes != nullptr; }
};

struct CheckedFile {
  const Input* input = nullptr;
  const syntax::FileType* type = nullptr;
  base::TextFile stored = {};
  std::string text = {};
  std::vector<spelling::Report> reports = {};
};

}  // namespace nearmiss::engine
