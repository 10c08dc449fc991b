# What core/ needs. The installed CMake package reads this too.
find_package(PkgConfig REQUIRED)
find_package(absl CONFIG REQUIRED)
find_package(Boost 1.81 CONFIG REQUIRED)

pkg_check_modules(divsufsort REQUIRED IMPORTED_TARGET libdivsufsort)
pkg_check_modules(highway REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)

# The parts of Abseil that any target may use.
set(NEARMISS_ABSEIL
  absl::cleanup absl::flat_hash_map absl::flat_hash_set absl::function_ref absl::inlined_vector
  absl::status absl::statusor absl::str_format absl::strings absl::synchronization)
