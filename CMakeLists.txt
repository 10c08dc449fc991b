cmake_minimum_required(VERSION 3.25)
project(nearmiss VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Spelling and typo-tolerant search for source code")

option(NEARMISS_BUILD_PROGRAMS "Build more than the library nearmiss::core" ${PROJECT_IS_TOP_LEVEL})
option(NEARMISS_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(NEARMISS_BUILD_BENCHMARKS "Build the benchmark programs" OFF)
option(NEARMISS_WERROR "Treat warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/targets.cmake)
include(cmake/core_dependencies.cmake)
add_subdirectory(core)

if(NOT NEARMISS_BUILD_PROGRAMS)
  return()
endif()

include(cmake/dependencies.cmake)
add_subdirectory(dictionaries)
add_subdirectory(server)
add_subdirectory(clients/cli)
include(cmake/bundle.cmake)
include(cmake/install.cmake)

if(NEARMISS_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(NEARMISS_BUILD_TESTS OR NEARMISS_BUILD_BENCHMARKS)
  add_subdirectory(tools)
endif()
