#include "server/base/files/mapped_file.h"

#include <sys/mman.h>

#include <utility>

namespace nearmiss::base {

absl::StatusOr<std::shared_ptr<const MappedFile>> MappedFile::Open(const std::string& path) {
  absl::StatusOr<OpenedFile> file = OpenRegularFile(path);
  if (!file.ok()) return file.status();
  const std::size_t size = file->stamp.size;
  void* address =
      size == 0 ? nullptr : mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file->descriptor.get(), 0);
  if (address == MAP_FAILED) return SystemError(path);
  return std::make_shared<const MappedFile>(*std::move(file), address);
}

MappedFile::~MappedFile() {
  if (address_ != nullptr) munmap(address_, file_.stamp.size);
}

bool MappedFile::IsIntact() const {
  struct stat status{};
  if (fstat(file_.descriptor.get(), &status) != 0) return false;
  const FileStamp now = StampFrom(status);
  return now.size == file_.stamp.size && now.modified_ns == file_.stamp.modified_ns;
}

}  // namespace nearmiss::base
