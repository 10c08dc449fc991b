#pragma once
#include <optional>
#include <string_view>

namespace nearmiss::syntax {

// Why a file looks like a program's output and not a person's, judged by its name (not its folder)
// and a bounded sample of its text.
std::optional<std::string_view> WhyGenerated(std::string_view path, std::string_view text);

}  // namespace nearmiss::syntax
