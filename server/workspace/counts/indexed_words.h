#pragma once
#include <memory>
#include <string_view>

#include <vector>
#include "absl/functional/function_ref.h"
#include "server/workspace/counts/vocabulary.h"
#include "server/workspace/index/file_list.h"

namespace nearmiss::workspace {

// The words of the list's indexed files, but for the one at `left_out` and those of repositories
// within the workspace. Versions of files that a segment still holds and the list does not are
// subtracted.
std::shared_ptr<const Vocabulary> IndexedWords(const FileList& list,
                                               std::string_view left_out = {});

// The indexed files of the list that have the word, in order.
std::vector<const ListedFile*> FilesWithWord(const FileList& list, std::string_view key);

// Visits, once each, the words whose counts may differ between `earlier` and the list, with their
// usage in `earlier`. The time is proportional to the files that differ.
void ForEachWordSince(const Segment& earlier, const FileList& list,
                      absl::FunctionRef<void(std::string_view key, const WordUsage& then)> visit);

// The same for the uses of names that may have come or gone.
void ForEachNameUseSince(const Segment& earlier, const FileList& list,
                         absl::FunctionRef<void(syntax::NameUse)> visit);

}  // namespace nearmiss::workspace
