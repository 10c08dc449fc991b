#pragma once
#include <memory>
#include <span>
#include <string>

#include "server/workspace/progress.h"
#include "server/workspace/vocabulary.h"

namespace nearmiss {

// The word counts by which `files`, all of the workspace at the absolute path `root`, are judged on
// the command line. They come from the workspace's index, brought up to date. With no index, they
// count `files` and a fixed amount of the text nearest to them. Files that cannot be read count for
// nothing: the caller reads them too, and reports them.
std::shared_ptr<const Vocabulary> WordsAround(const std::string& root,
                                              std::span<const std::string> files,
                                              const Progress& progress = nullptr);

}  // namespace nearmiss
