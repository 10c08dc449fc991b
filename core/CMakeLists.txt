nearmiss_library(text text PUBLIC ${NEARMISS_ABSEIL} PRIVATE PkgConfig::utf8proc)

nearmiss_library(distance distance PUBLIC nearmiss_text PRIVATE PkgConfig::highway)

nearmiss_library(align align PUBLIC nearmiss_distance PRIVATE Boost::headers)

add_library(nearmiss_core INTERFACE)
add_library(nearmiss::core ALIAS nearmiss_core)
target_link_libraries(nearmiss_core INTERFACE nearmiss_text nearmiss_distance nearmiss_align)
