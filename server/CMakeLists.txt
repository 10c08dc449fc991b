nearmiss_library(files files PUBLIC nearmiss_text PRIVATE PkgConfig::uchardet Threads::Threads)
if(LINUX)
  nearmiss_folder_sources(platform_sources files/linux)
else()
  nearmiss_folder_sources(platform_sources files/portable)
endif()
target_sources(nearmiss_files PRIVATE ${platform_sources})
# Objects of their own, so that a test can link the portable ones in their place.
set_source_files_properties(${platform_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

nearmiss_library(documents settings/documents
  PUBLIC nearmiss_text PRIVATE nlohmann_json::nlohmann_json PkgConfig::tomlplusplus yaml-cpp)
nearmiss_library(settings settings
  PUBLIC nearmiss_documents nearmiss_files PRIVATE nearmiss_distance nearmiss_hunspell PkgConfig::pcre2)

nearmiss_library(workspace workspace PUBLIC nearmiss_core nearmiss_files
  PRIVATE PkgConfig::utf8proc PkgConfig::xxhash)
nearmiss_folder_sources(index_sources workspace/index)
target_sources(nearmiss_workspace PRIVATE ${index_sources})

nearmiss_library(search search PUBLIC nearmiss_workspace PRIVATE absl::node_hash_map)

add_subdirectory(spelling)
add_subdirectory(lsp)
add_subdirectory(cli)
