# Compiles the English lexicon. Every input is either in the repository or pinned by a checksum, so
# every machine makes the same lexicon.

find_path(NEARMISS_SCOWL english-words.10 PATH_SUFFIXES share/dict/scowl share/scowl
  DOC "The folder of SCOWL's word lists (scowl)")
find_path(NEARMISS_SPHINX en-us.lm.bin PATH_SUFFIXES share/pocketsphinx/model/en-us
  DOC "The folder of PocketSphinx's English model (pocketsphinx-en-us)")
# Once now, to fail early, and again just before the files are read.
set(verify ${CMAKE_CURRENT_SOURCE_DIR}/verify_sources.cmake)
include(${verify})

nearmiss_folder_sources(sources .)
add_executable(compile_lexicon ${sources})
target_link_libraries(compile_lexicon PRIVATE nearmiss_lexicon nearmiss_sentences nearmiss_slips)
# A fused multiply-add rounds differently, and only some processors have one.
target_compile_options(compile_lexicon PRIVATE -ffp-contract=off)
nearmiss_set_warnings(compile_lexicon)

set(lexicon ${CMAKE_CURRENT_BINARY_DIR}/english.lexicon)
set(scowl_lists ${CMAKE_CURRENT_SOURCE_DIR}/scowl.sha256)
set(english ${PROJECT_SOURCE_DIR}/dictionaries/english)
set(tables terms.txt confusions.txt corpus/articles.tsv corpus/foreign.tsv corpus/network.bin
  corpus/tokens.tsv corpus/words.tsv)
list(TRANSFORM tables PREPEND ${english}/)
add_custom_command(OUTPUT ${lexicon}
  COMMAND ${CMAKE_COMMAND} -DNEARMISS_SCOWL=${NEARMISS_SCOWL} -DNEARMISS_SPHINX=${NEARMISS_SPHINX}
    -P ${verify}
  COMMAND compile_lexicon ${lexicon} ${NEARMISS_SCOWL} ${scowl_lists} ${NEARMISS_SPHINX} ${english}
  DEPENDS compile_lexicon ${verify} ${scowl_lists} pocketsphinx.sha256 ${tables}
  COMMENT "Compiling the English lexicon" VERBATIM)
add_custom_target(english_lexicon DEPENDS ${lexicon})
set(NEARMISS_LEXICON ${lexicon} PARENT_SCOPE)
