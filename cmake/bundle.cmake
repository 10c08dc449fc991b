# `cmake --install build --component bundle --prefix FOLDER` makes a copy of nearmiss that needs only
# the C and C++ runtime: the other shared libraries go beside it, in lib/nearmiss.
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

function(nearmiss_bundle program component)
  # Unlike RUNPATH, the older RPATH also serves the libraries' own dependencies. It is set at build
  # time, because CMake would otherwise pad it with empty entries, which mean the current folder.
  target_link_options(${program} PRIVATE LINKER:--disable-new-dtags)
  set_target_properties(${program} PROPERTIES
    INSTALL_RPATH "$ORIGIN/../lib/nearmiss"
    INSTALL_RPATH_USE_LINK_PATH ON
    BUILD_WITH_INSTALL_RPATH ON)

  set(on_request COMPONENT ${component} EXCLUDE_FROM_ALL)
  install(TARGETS ${program} RUNTIME DESTINATION bin ${on_request})
  install(CODE "set(program \"$<TARGET_FILE:${program}>\")" ${on_request})
  install(SCRIPT ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/bundle_libraries.cmake ${on_request})
endfunction()

nearmiss_bundle(nearmiss bundle)
nearmiss_bundle(nearmiss-client client_bundle)
