#pragma once
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "server/syntax/types/file_type.h"

namespace nearmiss::syntax {

// What was typed into a cell of a Jupyter notebook, without the JSON around it.
struct NotebookCell {
  const FileType* type = nullptr;  // Never null.
  std::string text = {};
  // Where each byte of `text` is written in the notebook, and then where the last one ends.
  std::vector<std::size_t> offsets = {};
};

// The cells that have text, in order and as LexLine reads them. `type` is the notebook's.
std::vector<NotebookCell> CellsOf(std::string_view text, const FileType& type);

}  // namespace nearmiss::syntax
