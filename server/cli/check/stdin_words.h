#pragma once
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "server/workspace/vocabulary.h"

namespace nearmiss {

// The counts of `text`. If it stands for the file at `path`, they are those of that file's
// workspace, with the text in the file's place.
std::shared_ptr<const Vocabulary> WordsOfStandardInput(std::string_view text,
                                                       const std::string& root,
                                                       const std::optional<std::string>& path);

}  // namespace nearmiss
