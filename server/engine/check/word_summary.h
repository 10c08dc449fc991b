#pragma once
#include <cstddef>
#include <string>
#include <vector>

#include "server/engine/check/file_check.h"

namespace nearmiss::engine {

// The reports on one word, in any case.
struct ReportedWord {
  std::string word;  // As it is most often written.
  std::size_t count = 0;
  std::size_t files = 0;
  std::vector<std::string> suggestions = {};  // Of the first report that is written so.
};

// Makes a pass, names included. The commonest word comes first.
std::vector<ReportedWord> SummarizeByWord(FileCheck& check);

}  // namespace nearmiss::engine
