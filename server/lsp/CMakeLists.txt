nearmiss_library(lsp_transport transport PUBLIC nearmiss_text PRIVATE Boost::headers Threads::Threads)
nearmiss_library(lsp_text text PUBLIC nearmiss_text PRIVATE nearmiss_files)
nearmiss_library(lsp_protocol protocol
  PUBLIC nearmiss_lsp_text nearmiss_lsp_transport nlohmann_json::nlohmann_json)
