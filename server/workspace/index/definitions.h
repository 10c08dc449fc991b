#pragma once
#include <optional>
#include <string_view>

#include "core/text/span.h"

// Spots definitions by the look of one line, in any common language, with no parser. It ranks
// symbols, so a wrong guess costs a place in a list and no more.
namespace nearmiss {

// In bytes. Longer lines are data or minified code.
inline constexpr std::size_t kMaxDefinitionLine = 400;

inline constexpr std::size_t kLongNameBytes = 28;

// False for prose and data, by the file's name.
bool MayHoldDefinitions(std::string_view path);

// The name that the line defines: a type, function, macro, constant or variable.
std::optional<Span> DefinedName(std::string_view line);

// False for long names without a small letter. Tables of hardware registers define millions of
// them, which nobody abbreviates and which would be a third of the index.
bool IsAbbreviable(std::string_view name);

}  // namespace nearmiss
