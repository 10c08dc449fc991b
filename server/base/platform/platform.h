#pragma once
#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "server/base/files/descriptor.h"
#include "server/base/platform/watcher.h"

// All that we use beyond POSIX. The build takes it from linux/ or from portable/, where each
// function reports that it is not there, or does nothing.
namespace nearmiss::base {

// The size of the process's CPU affinity mask.
std::optional<std::size_t> AllowedCoreCount();
// A path that leads to the file of the running program.
std::optional<std::string> RunningProgramPath();

// For the calling thread and those that it starts afterwards.
void LowerThreadPriority();

// Hands back to the system what the allocator holds unused.
void ReleaseFreedMemory();
// Says that all of this memory is about to be written, so that it may come in huge pages.
void ExpectToFill(void* memory, std::size_t bytes);

// If the descriptor is a pipe, lets it hold more, so that its two ends take turns less often.
void WidenPipe(int descriptor);

// A file for writing that has no name until NameFile gives it one. The descriptor is invalid if the
// system or the file system has no unnamed files.
Descriptor OpenUnnamedFile(const std::string& folder, unsigned mode);
// Sets errno on failure.
bool NameFile(const Descriptor& file, const std::string& path);
// Copies those that the user is allowed to set, access control lists included.
void CopyExtendedAttributes(const Descriptor& from, const Descriptor& to);

// Null where the system gives none.
std::unique_ptr<Watcher> MakeSystemWatcher(const Watcher::OnChange& on_change);

}  // namespace nearmiss::base
