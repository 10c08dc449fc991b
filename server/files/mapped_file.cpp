#include "server/files/mapped_file.h"

#include <sys/mman.h>

#include "server/files/descriptor.h"

namespace nearmiss {

absl::StatusOr<MappedFile> MappedFile::Open(const std::string& path) {
  const auto file = OpenRegularFile(path);
  if (!file.ok()) return file.status();
  const std::size_t size = file->stamp.size;
  if (size == 0) return MappedFile(nullptr, file->stamp);
  void* address = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file->descriptor.get(), 0);
  if (address == MAP_FAILED) return SystemError(path);
  const auto unmap = [size](char* data) { munmap(data, size); };
  return MappedFile(std::shared_ptr<char>(static_cast<char*>(address), unmap), file->stamp);
}

}  // namespace nearmiss
