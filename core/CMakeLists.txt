nearmiss_library(text text PUBLIC ${NEARMISS_ABSEIL} PRIVATE PkgConfig::utf8proc)

nearmiss_library(distance distance PUBLIC nearmiss_text PRIVATE PkgConfig::highway)
nearmiss_compile_alone(distance/tile_batch.cpp)

nearmiss_library(align align PUBLIC nearmiss_distance PRIVATE nearmiss_scan Boost::headers)
# Clang warns when sanitizers keep it from unrolling a loop as asked.
target_compile_options(nearmiss_align PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-pass-failed>)

nearmiss_library(index index PUBLIC nearmiss_distance PRIVATE PkgConfig::divsufsort)

nearmiss_library(scan scan PUBLIC nearmiss_distance PRIVATE PkgConfig::highway)
nearmiss_compile_alone(scan/vector_scan.cpp)

nearmiss_library(finders scan/finders PUBLIC nearmiss_scan nearmiss_index)

nearmiss_library(repeats repeats PUBLIC nearmiss_index)

nearmiss_library(compare compare PUBLIC nearmiss_align PRIVATE nearmiss_repeats)

add_library(nearmiss_core INTERFACE)
add_library(nearmiss::core ALIAS nearmiss_core)
target_link_libraries(nearmiss_core INTERFACE nearmiss_compare nearmiss_finders nearmiss_repeats)
