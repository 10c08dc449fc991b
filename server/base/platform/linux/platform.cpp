#include "server/base/platform/platform.h"

#include <fcntl.h>
#include <linux/limits.h>
#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cstring>

#include "core/text/strings.h"

namespace nearmiss::base {

std::optional<std::size_t> AllowedCoreCount() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return std::nullopt;
  return CPU_COUNT(&cores);
}

std::optional<std::string> RunningProgramPath() { return "/proc/self/exe"; }

void LowerThreadPriority() {
  constexpr int kNiceness = 10;
  setpriority(PRIO_PROCESS, gettid(), kNiceness);
}

void ReleaseFreedMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

void ExpectToFill(void* memory, std::size_t bytes) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  if (std::align(kHugePage, kHugePage, memory, bytes) != nullptr)
    madvise(memory, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
}

void WidenPipe(int descriptor) { fcntl(descriptor, F_SETPIPE_SZ, 1 << 20); }

Descriptor OpenUnnamedFile(const std::string& folder, unsigned mode) {
  if (access("/proc/self/fd", X_OK) != 0) return Descriptor();
  return Descriptor(open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode));
}

bool NameFile(const Descriptor& file, const std::string& path) {
  const std::string source = Concat("/proc/self/fd/", file.get());
  return linkat(AT_FDCWD, source.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

void CopyExtendedAttributes(const Descriptor& from, const Descriptor& to) {
  std::string names(XATTR_LIST_MAX, '\0');
  std::string value(XATTR_SIZE_MAX, '\0');
  const ssize_t length = flistxattr(from.get(), names.data(), names.size());
  for (const char* name = names.data(); name - names.data() < length;
       name += std::strlen(name) + 1) {
    const ssize_t size = fgetxattr(from.get(), name, value.data(), value.size());
    if (size >= 0) fsetxattr(to.get(), name, value.data(), size, 0);
  }
}

}  // namespace nearmiss::base
