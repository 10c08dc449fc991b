# Compiles the English lexicon from word lists and manuals that the system's packages provide.

find_package(ZLIB REQUIRED)
find_path(NEARMISS_SCOWL english-words.10 REQUIRED
  PATH_SUFFIXES share/dict/scowl share/scowl DOC "The folder of SCOWL's word lists (scowl)")
find_path(NEARMISS_SPHINX en-us.lm.bin REQUIRED PATH_SUFFIXES share/pocketsphinx/model/en-us
  DOC "The folder of PocketSphinx's English model (pocketsphinx-en-us)")

# Each pattern is one independent body of technical text. Any may be missing.
set(NEARMISS_MANUALS
  "${CMAKE_ROOT}/Help/*/*.rst"
  "/usr/lib/python3/dist-packages/pygments/lexers/*.py"
  "/usr/share/doc/postgresql-doc-*/html/*.html"
  "/usr/share/doc/python3.*/html/_sources/*/*.txt"
  "/usr/share/man/man?/*freebsd.gz"
  "/usr/share/perl/*/pod/*.pod"
  CACHE STRING "Glob patterns of the manuals in which technical words are counted")

nearmiss_folder_sources(sources .)
add_executable(compile_lexicon ${sources})
target_link_libraries(compile_lexicon PRIVATE nearmiss_lexicon ZLIB::ZLIB)
nearmiss_set_warnings(compile_lexicon)

set(lexicon ${CMAKE_CURRENT_BINARY_DIR}/english.lexicon)
set(terms ${PROJECT_SOURCE_DIR}/dictionaries/english/terms.txt)
add_custom_command(OUTPUT ${lexicon}
  COMMAND compile_lexicon ${lexicon} ${NEARMISS_SCOWL} ${NEARMISS_SPHINX} ${terms}
    ${NEARMISS_MANUALS}
  DEPENDS compile_lexicon ${terms}
  COMMENT "Compiling the English lexicon" VERBATIM)
add_custom_target(english_lexicon DEPENDS ${lexicon})
set(NEARMISS_LEXICON ${lexicon} PARENT_SCOPE)
