#pragma once
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/text/span.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::syntax {

// What one place in code says about whose a name is.
enum class Binding : std::uint8_t {
  kUse,
  kMemberUse,     // Of something that another thing has: `a.name`, `{name: 1}`, an override.
  kArgumentName,  // f(name=1)
  kImport,
  kLocal,  // Gives a value to a variable that only its function sees.
  kParameter,
  kMethod,      // Of a class with a base, which may be the one that chose the name.
  kDefinition,  // Of a function, a type, a member or a lasting variable.
};

// Whether the type is a programming language, rather than data, styles, markup or a build script.
bool IsProgram(const FileType& type);

// Reads bindings from the shape of their lines, with no parser. When in doubt it says "a use".
class BindingReader {
 public:
  // The text must outlive the reader.
  BindingReader(std::string_view text, const FileType& type, std::string_view path);

  // `name` is an identifier in live code on `line`. Both are spans of the text.
  Binding BindingOf(Span line, Span name);

 private:
  bool IsImported(Span name);

  const std::string_view text_;
  const FileType& type_;
  const bool may_define_;
  std::optional<std::vector<Span>> imports_;  // In order.
};

}  // namespace nearmiss::syntax
