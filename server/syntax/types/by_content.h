#pragma once
#include <string_view>

#include "server/syntax/types/file_type.h"

// What a text shows of its own type.
namespace nearmiss::syntax {

// The type of a script by its `#!` line, or that of a manual page, a patch or XML. Else null.
const FileType* TypeOfContent(std::string_view text);

// The type of a file that is named as a notebook: that for its kernel, or JSON if it has no cells.
const FileType& TypeOfNotebook(std::string_view text);

}  // namespace nearmiss::syntax
