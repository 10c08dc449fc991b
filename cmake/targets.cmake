# A target is made of all the .cpp files in a folder, or in a layer's folders. A unity build compiles
# each folder as one unit.

function(nearmiss_folder_sources result folder)
  file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

function(nearmiss_set_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${NEARMISS_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # g++ 12 reports overlapping copies inside std::string's own operator+ (GCC bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict)
  elseif(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 19)
    # It reports a deprecated call inside libstdc++ 12's own stable_sort.
    target_compile_options(${target} PRIVATE -Wno-deprecated-declarations)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_UNITY_BUILD)
    # g++ takes the included .cpp files for headers, whose classes must not hold file-local types.
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
endfunction()

# nearmiss_library(NAME FOLDER [SUBFOLDERS names...] [PUBLIC libraries...] [PRIVATE libraries...])
# makes nearmiss_NAME.
function(nearmiss_library name folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "SUBFOLDERS;PUBLIC;PRIVATE")
  add_library(nearmiss_${name} STATIC)
  list(TRANSFORM arg_SUBFOLDERS PREPEND ${folder}/)
  foreach(each ${folder} ${arg_SUBFOLDERS})
    nearmiss_folder_sources(sources ${each})
    string(MAKE_C_IDENTIFIER ${each} group)
    target_sources(nearmiss_${name} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(nearmiss_${name} PROPERTIES UNITY_BUILD_MODE GROUP)
  target_include_directories(nearmiss_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(nearmiss_${name} PUBLIC cxx_std_20)
  target_link_libraries(nearmiss_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  nearmiss_set_warnings(nearmiss_${name})
endfunction()

# Keeps these files out of their folder's unit.
function(nearmiss_compile_alone)
  set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# nearmiss_program(NAME SOURCE libraries...) puts the program directly in the build folder.
function(nearmiss_program name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${ARGN})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  nearmiss_set_warnings(${name})
endfunction()
