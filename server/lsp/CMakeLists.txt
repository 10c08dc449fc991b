nearmiss_library(lsp_transport transport PUBLIC nearmiss_text PRIVATE Boost::headers Threads::Threads)
nearmiss_library(lsp_text text PUBLIC nearmiss_text PRIVATE nearmiss_files)
nearmiss_library(lsp_protocol protocol
  PUBLIC nearmiss_lsp_text nearmiss_lsp_transport nlohmann_json::nlohmann_json)
nearmiss_library(lsp_state state
  PUBLIC nearmiss_lsp_protocol nearmiss_settings nearmiss_spelling nearmiss_workspace)
nearmiss_library(lsp_features features PUBLIC nearmiss_lsp_state PRIVATE nearmiss_search)

nearmiss_library(lsp . PUBLIC nearmiss_text PRIVATE nearmiss_lsp_features)
target_compile_definitions(nearmiss_lsp PRIVATE NEARMISS_VERSION="${PROJECT_VERSION}")
