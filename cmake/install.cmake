# `cmake --install` gives the components "programs" and "library".
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The library: every target of core/ that nearmiss::core may link.
get_property(core_targets DIRECTORY core PROPERTY BUILDSYSTEM_TARGETS)
foreach(target IN LISTS core_targets)
  string(REGEX REPLACE "^nearmiss_" "" name ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
endforeach()
set(headers ${CMAKE_INSTALL_INCLUDEDIR}/nearmiss)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/nearmiss)
install(TARGETS ${core_targets} EXPORT nearmiss
  ARCHIVE COMPONENT library INCLUDES DESTINATION ${headers})
install(DIRECTORY core DESTINATION ${headers} COMPONENT library FILES_MATCHING PATTERN *.h)
install(EXPORT nearmiss NAMESPACE nearmiss:: FILE nearmiss-targets.cmake
  DESTINATION ${package} COMPONENT library)
write_basic_package_version_file(nearmiss-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES cmake/nearmiss-config.cmake cmake/core_dependencies.cmake
  ${PROJECT_BINARY_DIR}/nearmiss-config-version.cmake DESTINATION ${package} COMPONENT library)

install(TARGETS nearmiss nearmiss-client COMPONENT programs)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT programs)
install(FILES LICENSE NOTICE DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT programs)

# The terms of the data and the header-only libraries that are compiled into the programs.
foreach(name libboost1.81-dev libcli11-dev nlohmann-json3-dev pocketsphinx-en-us scowl)
  install(FILES /usr/share/doc/${name}/copyright OPTIONAL RENAME ${name}
    DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences COMPONENT programs)
endforeach()

add_custom_target(generated_files ALL)
function(nearmiss_install_generated kind name destination)
  set(file ${PROJECT_BINARY_DIR}/generated/${name})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated)
  add_custom_command(OUTPUT ${file} COMMAND nearmiss generate ${kind} > ${file} DEPENDS nearmiss)
  target_sources(generated_files PRIVATE ${file})
  install(FILES ${file} DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/${destination} COMPONENT programs)
endfunction()

nearmiss_install_generated(man nearmiss.1 man/man1)
nearmiss_install_generated(bash nearmiss bash-completion/completions)
nearmiss_install_generated(fish nearmiss.fish fish/vendor_completions.d)
nearmiss_install_generated(zsh _nearmiss zsh/site-functions)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The nearmiss authors")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/packages.cmake)
set(CPACK_STRIP_FILES ON)
set(CPACK_SYSTEM_NAME ${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
