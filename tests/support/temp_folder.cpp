#include "tests/support/temp_folder.h"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>

namespace nearmiss::testing {

namespace fs = std::filesystem;

TempFolder::TempFolder()
    : path_(fs::canonical(fs::temp_directory_path()) / "nearmiss-test-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make " + path_);
}

TempFolder::~TempFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string TempFolder::Path(std::string_view name) const { return fs::path(path_) / name; }

std::string TempFolder::Write(std::string_view name, std::string_view bytes) {
  const fs::path file = Path(name);
  fs::create_directories(file.parent_path());
  std::ofstream out(file, std::ios::binary);
  if (!(out << bytes << std::flush)) throw std::runtime_error("cannot write " + file.string());
  return file;
}

std::string TempFolder::Read(std::string_view name) const {
  std::ifstream in(Path(name), std::ios::binary);
  if (!in) throw std::runtime_error("cannot read " + Path(name));
  return {std::istreambuf_iterator<char>(in), {}};
}

}  // namespace nearmiss::testing
