#pragma once
#include <string>
#include <vector>

#include "server/files/file_io.h"
#include "server/spelling/lexing/file_type.h"
#include "server/spelling/report.h"

namespace nearmiss {

struct Input {
  std::string path;        // As it is printed.
  std::string root;        // Of its workspace.
  bool was_named = false;  // On the command line, rather than found in a folder.
  // If it is standard input, its bytes with the fixes so far.
  std::string* stdin_bytes = nullptr;

  [[nodiscard]] bool is_stdin() const { return stdin_bytes != nullptr; }
};

struct CheckedFile {
  const Input* input = nullptr;
  const FileType* type = nullptr;
  TextFile stored = {};
  std::string text = {};
  std::vector<Report> reports = {};
};

}  // namespace nearmiss
