cmake_minimum_required(VERSION 3.25)
project(example LANGUAGES CXX)

# An installed nearmiss is used if there is one. Otherwise it is built from the source given.
set(NEARMISS_SOURCE "${CMAKE_CURRENT_SOURCE_DIR}/../.." CACHE PATH "A checkout of nearmiss")
find_package(nearmiss 0.1 CONFIG QUIET)
if(NOT nearmiss_FOUND)
  include(FetchContent)
  FetchContent_Declare(nearmiss SOURCE_DIR "${NEARMISS_SOURCE}")
  FetchContent_MakeAvailable(nearmiss)
endif()

add_executable(example main.cpp)
target_link_libraries(example PRIVATE nearmiss::core)
