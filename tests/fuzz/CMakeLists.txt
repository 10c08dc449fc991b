# Only the sanitize preset can link this program, which scripts/fuzz builds and runs.
nearmiss_folder_sources(sources .)
nearmiss_program(nearmiss-fuzz "${sources}" nearmiss_commands nearmiss_lsp
  nearmiss_test_support PkgConfig::xxhash)
set_target_properties(nearmiss-fuzz PROPERTIES EXCLUDE_FROM_ALL ON)
target_link_options(nearmiss-fuzz PRIVATE -fsanitize=fuzzer)
