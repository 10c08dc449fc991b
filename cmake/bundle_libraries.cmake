# Runs at install time. Copies the shared libraries of `program`, and their licences where dpkg
# knows them.
file(GET_RUNTIME_DEPENDENCIES EXECUTABLES "${program}" RESOLVED_DEPENDENCIES_VAR libraries
  PRE_EXCLUDE_REGEXES "^ld-" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so")

set(prefix "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}")
file(MAKE_DIRECTORY "${prefix}/lib/nearmiss" "${prefix}/share/doc/nearmiss/libraries")
foreach(library_path IN LISTS libraries)
  cmake_path(GET library_path FILENAME name)
  file(COPY_FILE "${library_path}" "${prefix}/lib/nearmiss/${name}")

  execute_process(COMMAND dpkg-query --search "*/${name}" OUTPUT_VARIABLE owner ERROR_QUIET)
  string(REGEX MATCH "^[^:]+" package "${owner}")
  set(licence "/usr/share/doc/${package}/copyright")
  if(package AND EXISTS "${licence}")
    file(COPY_FILE "${licence}" "${prefix}/share/doc/nearmiss/libraries/${package}")
  else()
    message(WARNING "No licence was found for ${name}. Add it before passing this copy on.")
  endif()
endforeach()
