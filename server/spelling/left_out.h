#pragma once
#include <string_view>

#include "server/settings/settings.h"

namespace nearmiss {

// Why a text file is not worth checking: it is generated, or a translation. Empty if it is to be
// checked. `path` is from the workspace's root.
std::string_view WhyLeftOut(std::string_view path, std::string_view text, const Settings& settings);

}  // namespace nearmiss
