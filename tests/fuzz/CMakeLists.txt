# Only the sanitize preset can link this program, which scripts/fuzz builds and runs.
nearmiss_folder_sources(sources .)
nearmiss_program(nearmiss-fuzz "${sources}" nearmiss_compare_command nearmiss_lsp_protocol
  nearmiss_search nearmiss_spelling nearmiss_test_support PkgConfig::xxhash)
set_target_properties(nearmiss-fuzz PROPERTIES EXCLUDE_FROM_ALL ON)
target_link_options(nearmiss-fuzz PRIVATE -fsanitize=fuzzer)
