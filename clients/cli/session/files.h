#pragma once
#include <string>
#include <string_view>

// A "name" is what the user writes: a path, or a URI such as untitled:1. Failures throw
// CommandError.
namespace nearmiss::client {

std::string CurrentFolder();

// One spelling for all the names of a document.
std::string UriOf(const std::string& name);
// A path from the current folder, if the URI names a file.
std::string NameOf(const std::string& uri);
// The protocol's language identifier, by the extension.
std::string LanguageOf(const std::string& name);

bool ExistsOnDisk(const std::string& name);
std::string ReadDisk(const std::string& name);
// Makes the folders above the file too.
void WriteDisk(const std::string& name, std::string_view text);
// Removes a file, or a folder with its contents.
void RemoveFromDisk(const std::string& name);

}  // namespace nearmiss::client
