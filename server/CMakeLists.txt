# One library for each layer, lowest first. docs/architecture.md says what may use what.

if(LINUX)
  set(platform platform/linux)
else()
  set(platform platform/portable)
endif()
nearmiss_library(base base SUBFOLDERS encoding files git json paths patterns threads ${platform}
  PUBLIC nearmiss_text
  PRIVATE Boost::headers nlohmann_json::nlohmann_json PkgConfig::pcre2 PkgConfig::uchardet
    Threads::Threads)

nearmiss_library(syntax syntax SUBFOLDERS lexing names origin skipping types words
  PUBLIC nearmiss_base nearmiss_index PRIVATE PkgConfig::highway)
nearmiss_compile_alone(syntax/words/byte_classes.cpp)

nearmiss_library(settings settings SUBFOLDERS checkers documents words
  PUBLIC nearmiss_base nearmiss_dictionaries
  PRIVATE nearmiss_distance nearmiss_hunspell nlohmann_json::nlohmann_json
    PkgConfig::tomlplusplus yaml-cpp)

nearmiss_library(workspace workspace SUBFOLDERS cache counts documents index walk
  PUBLIC nearmiss_core nearmiss_syntax PRIVATE PkgConfig::utf8proc PkgConfig::xxhash)

nearmiss_library(search search SUBFOLDERS hits kinds plan
  PUBLIC nearmiss_workspace PRIVATE absl::node_hash_map)

nearmiss_library(spelling spelling SUBFOLDERS fixes memo places rules sentences verdict verdict/fitted
  PUBLIC nearmiss_dictionaries nearmiss_settings nearmiss_workspace)

nearmiss_library(engine engine SUBFOLDERS baseline check editor edits owners query words
  PUBLIC nearmiss_hunspell nearmiss_search nearmiss_spelling PRIVATE PkgConfig::xxhash)
target_compile_definitions(nearmiss_engine PRIVATE NEARMISS_VERSION="${PROJECT_VERSION}")

nearmiss_library(lsp lsp SUBFOLDERS diagnostics editing features protocol state text transport
  PUBLIC nearmiss_engine nlohmann_json::nlohmann_json PRIVATE Boost::headers Threads::Threads)
target_compile_definitions(nearmiss_lsp PRIVATE NEARMISS_VERSION="${PROJECT_VERSION}")

# nearmiss-client uses these two as well.
nearmiss_library(output cli/output PUBLIC nearmiss_text)
nearmiss_library(options cli/options PUBLIC nearmiss_text PRIVATE CLI11::CLI11 nearmiss_output)
target_compile_definitions(nearmiss_options PRIVATE NEARMISS_VERSION="${PROJECT_VERSION}")

nearmiss_library(commands cli
  SUBFOLDERS check compare dict generate index lsp repeats reports search suggest
  PUBLIC nearmiss_engine nearmiss_options PRIVATE nearmiss_lsp nearmiss_output)
target_compile_definitions(nearmiss_commands PRIVATE NEARMISS_VERSION="${PROJECT_VERSION}")

nearmiss_program(nearmiss main.cpp nearmiss_commands)
