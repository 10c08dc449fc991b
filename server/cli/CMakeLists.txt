nearmiss_library(options options PUBLIC nearmiss_text PRIVATE CLI11::CLI11 nearmiss_output)
target_compile_definitions(nearmiss_options PRIVATE NEARMISS_VERSION="${PROJECT_VERSION}")

nearmiss_library(output output PUBLIC nearmiss_text PRIVATE nlohmann_json::nlohmann_json)

nearmiss_library(check_command check
  PUBLIC nearmiss_options PRIVATE nearmiss_output nearmiss_spelling)
target_compile_definitions(nearmiss_check_command PRIVATE NEARMISS_VERSION="${PROJECT_VERSION}")

nearmiss_library(suggest_command suggest
  PUBLIC nearmiss_options PRIVATE nearmiss_output nearmiss_spelling)

nearmiss_library(dict_command dict
  PUBLIC nearmiss_options PRIVATE nearmiss_hunspell nearmiss_output nearmiss_spelling)

nearmiss_library(search_command search
  PUBLIC nearmiss_options PRIVATE nearmiss_output nearmiss_search nearmiss_finders)

nearmiss_library(generate_command generate PUBLIC nearmiss_options PRIVATE nearmiss_output)
target_compile_definitions(nearmiss_generate_command PRIVATE NEARMISS_VERSION="${PROJECT_VERSION}")

nearmiss_library(index_command index
  PUBLIC nearmiss_options PRIVATE nearmiss_output nearmiss_workspace)

nearmiss_library(lsp_command lsp PUBLIC nearmiss_options PRIVATE nearmiss_output nearmiss_lsp)

nearmiss_library(compare_command compare
  PUBLIC nearmiss_options nearmiss_compare PRIVATE nearmiss_output nearmiss_files)

nearmiss_library(repeats_command repeats
  PUBLIC nearmiss_options PRIVATE nearmiss_output nearmiss_repeats nearmiss_workspace)

nearmiss_program(nearmiss main.cpp nearmiss_options nearmiss_output
  nearmiss_index_command
  nearmiss_lsp_command
  nearmiss_search_command
  nearmiss_check_command
  nearmiss_dict_command
  nearmiss_generate_command
  nearmiss_suggest_command
  nearmiss_compare_command
  nearmiss_repeats_command
)
