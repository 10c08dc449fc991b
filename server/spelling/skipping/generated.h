#pragma once
#include <optional>
#include <string_view>

#include "server/spelling/lexing/file_type.h"

namespace nearmiss {

// Why a file is not worth checking, if a program wrote it: "lock file", "minified", "generated".
std::optional<std::string_view> WhyMachineWritten(std::string_view path, const FileType& type,
                                                  std::string_view text);

}  // namespace nearmiss
