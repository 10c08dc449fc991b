# Read by find_package(nearmiss). It provides nearmiss::core.
include("${CMAKE_CURRENT_LIST_DIR}/core_dependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/nearmiss-targets.cmake")
