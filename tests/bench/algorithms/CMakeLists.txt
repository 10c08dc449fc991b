pkg_check_modules(edlib REQUIRED IMPORTED_TARGET edlib-1)

nearmiss_program(bench_versus_edlib versus_edlib.cpp nearmiss_core nearmiss_workspace PkgConfig::edlib)
nearmiss_program(bench_search_speed search_speed.cpp nearmiss_core nearmiss_workspace)
foreach(program bench_versus_edlib bench_search_speed)
  target_compile_definitions(${program} PRIVATE NEARMISS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
endforeach()
