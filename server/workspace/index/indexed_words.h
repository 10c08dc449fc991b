#pragma once
#include <memory>
#include <string_view>

#include "server/workspace/index/file_list.h"
#include "server/workspace/vocabulary.h"

namespace nearmiss {

// The words of the list's indexed files, but for the one at `left_out`. Versions of files that a
// segment still holds and the list does not are subtracted.
std::shared_ptr<const Vocabulary> IndexedWords(const FileList& list,
                                               std::string_view left_out = {});

}  // namespace nearmiss
