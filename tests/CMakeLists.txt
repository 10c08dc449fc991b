find_package(GTest CONFIG REQUIRED)
include(GoogleTest)

nearmiss_library(test_support support PUBLIC nearmiss_core GTest::gmock)

# nearmiss_test(FOLDER libraries...) makes one test program of a folder: core/text is test_core_text.
function(nearmiss_test folder)
  file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR}/tests ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  string(REGEX REPLACE "/\\.?$" "" path ${path})
  string(MAKE_C_IDENTIFIER "test_${path}" name)
  nearmiss_folder_sources(sources ${folder})
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE ${ARGN} nearmiss_test_support GTest::gmock_main)
  # Test bodies take far longer to optimise than to run.
  target_compile_options(${name} PRIVATE -O0)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  nearmiss_set_warnings(${name})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 300)
endfunction()

nearmiss_test(core/text)
nearmiss_test(core/index)
nearmiss_test(core/scan PkgConfig::highway)
target_compile_definitions(test_core_scan PRIVATE NEARMISS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
nearmiss_test(core/scan/finders nearmiss_finders)
nearmiss_test(core/distance)
nearmiss_test(core/align PkgConfig::highway)
nearmiss_test(core/compare)
nearmiss_test(core/repeats)

nearmiss_test(dictionaries nearmiss_dictionaries)

nearmiss_test(server/base nearmiss_base)
nearmiss_test(server/syntax nearmiss_syntax)
nearmiss_test(server/settings nearmiss_settings)
target_compile_definitions(test_server_settings PRIVATE NEARMISS_DOCS="${PROJECT_SOURCE_DIR}/docs")
nearmiss_test(server/workspace nearmiss_workspace)
nearmiss_test(server/search nearmiss_search)
nearmiss_test(server/spelling nearmiss_spelling)
nearmiss_test(server/engine nearmiss_engine)
nearmiss_test(server/lsp nearmiss_lsp)

# The program as it is on systems other than Linux.
nearmiss_folder_sources(portable_sources ../server/base/platform/portable)
nearmiss_program(nearmiss-portable "${PROJECT_SOURCE_DIR}/server/main.cpp;${portable_sources}"
  nearmiss_commands)

add_subdirectory(fuzz)

# Each e2e/*_test.py drives the built programs as a user would.
find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)
file(GLOB e2e_tests CONFIGURE_DEPENDS e2e/*_test.py)
foreach(script ${e2e_tests})
  cmake_path(GET script STEM name)
  add_test(NAME e2e.${name} COMMAND Python3::Interpreter -B -m unittest ${name}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/e2e)
  set_tests_properties(e2e.${name} PROPERTIES
    ENVIRONMENT "NEARMISS_BUILD_DIR=${PROJECT_BINARY_DIR};NEARMISS_CXX_FLAGS=${CMAKE_CXX_FLAGS}"
    TIMEOUT 600)
endforeach()

# The first run also installs VS Code, which takes two minutes.
add_test(NAME e2e.vscode COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/e2e/vscode/run ${PROJECT_BINARY_DIR})
set_tests_properties(e2e.vscode PROPERTIES TIMEOUT 1200 PROCESSORS 2)

if(NEARMISS_BUILD_BENCHMARKS)
  add_subdirectory(bench/algorithms)
endif()
