#pragma once
#include <cstddef>
#include <optional>
#include <string>

#include "server/files/descriptor.h"

// What only Linux offers. Elsewhere each function reports that it is not there, or does nothing.
namespace nearmiss {

// The size of the process's CPU affinity mask.
std::optional<std::size_t> AllowedCoreCount();

// A file for writing that has no name until NameFile gives it one. Invalid if there are none.
Descriptor OpenUnnamedFile(const std::string& folder, unsigned mode);
// Sets errno on failure.
bool NameFile(const Descriptor& file, const std::string& path);

// As many as the user may set. They include access control lists.
void CopyExtendedAttributes(const Descriptor& from, const Descriptor& to);

}  // namespace nearmiss
