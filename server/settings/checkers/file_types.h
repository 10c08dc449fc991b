#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The file types of cspell and typos. They differ from ours, and from each other. Each function
// gives globs for a file's name, or nothing for a type that we do not know the tool to have.
namespace nearmiss::settings {

std::optional<std::vector<std::string>> NamesOfCspellType(std::string_view id);
std::optional<std::vector<std::string>> NamesOfTyposType(std::string_view name);

}  // namespace nearmiss::settings
