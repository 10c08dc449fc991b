nearmiss_library(files files PUBLIC nearmiss_text PRIVATE PkgConfig::uchardet Threads::Threads)

nearmiss_library(workspace workspace PUBLIC nearmiss_core nearmiss_files)

add_subdirectory(spelling)
add_subdirectory(lsp)
add_subdirectory(cli)
