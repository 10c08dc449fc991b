#pragma once
#include <cstddef>
#include <string>

#include "server/settings/documents/document.h"

// The parsers behind ParseDocument. They unwind through their libraries' callbacks by throwing.
namespace nearmiss::settings {

struct SyntaxError {
  std::size_t line;
  std::string message;

  static SyntaxError TooDeep(std::size_t line);
};

DocumentNode ParseToml(const std::string& text);
// Allows comments and trailing commas.
DocumentNode ParseJson(const std::string& text);
DocumentNode ParseYaml(const std::string& text);
// As Python's configparser reads it: a table of sections, whose values may go on in indented lines.
DocumentNode ParseIni(const std::string& text);

}  // namespace nearmiss::settings
