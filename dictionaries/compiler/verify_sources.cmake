# Fails unless the third-party files that compile_lexicon reads have their pinned checksums.
# usage: cmake -DNEARMISS_SCOWL=FOLDER -DNEARMISS_SPHINX=FOLDER -P verify_sources.cmake

# Checks the folder that `variable` names against a list in the format of sha256sum.
function(nearmiss_verify_folder variable checksums package)
  set(advice "The English lexicon needs the files of Debian's package ${package}. Install it, or \
unpack it anywhere and configure with -D${variable}=FOLDER. See docs/install.md.")
  file(STRINGS ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${checksums} rows)
  foreach(row IN LISTS rows)
    if(NOT row MATCHES "^([0-9a-f]+)  (.+)$")
      message(FATAL_ERROR "${checksums} has a line that is not a checksum and a name: ${row}")
    endif()
    set(expected ${CMAKE_MATCH_1})
    set(path "${${variable}}/${CMAKE_MATCH_2}")
    if(NOT ${variable})
      message(FATAL_ERROR "No folder with ${CMAKE_MATCH_2} was found.\n${advice}")
    elseif(NOT EXISTS "${path}" OR IS_DIRECTORY "${path}")
      message(FATAL_ERROR "${path} is missing.\n${advice}")
    endif()
    file(SHA256 "${path}" actual)
    if(NOT actual STREQUAL expected)
      message(FATAL_ERROR "${path} has the SHA-256 ${actual}, not ${expected}.\n${advice}")
    endif()
  endforeach()
endfunction()

nearmiss_verify_folder(NEARMISS_SCOWL scowl.sha256 "scowl 2020.12.07-2 (or -4)")
nearmiss_verify_folder(NEARMISS_SPHINX pocketsphinx.sha256 "pocketsphinx-en-us 0.8+5prealpha+1-15")
