#include "server/base/platform/platform.h"

namespace nearmiss::base {

std::optional<std::size_t> AllowedCoreCount() { return std::nullopt; }
std::optional<std::string> RunningProgramPath() { return std::nullopt; }
void LowerThreadPriority() {}

void ReleaseFreedMemory() {}
void ExpectToFill(void*, std::size_t) {}

void WidenPipe(int) {}

Descriptor OpenUnnamedFile(const std::string&, unsigned) { return Descriptor(); }
bool NameFile(const Descriptor&, const std::string&) { return false; }
void CopyExtendedAttributes(const Descriptor&, const Descriptor&) {}

std::unique_ptr<Watcher> MakeSystemWatcher(const Watcher::OnChange&) { return nullptr; }

}  // namespace nearmiss::base
