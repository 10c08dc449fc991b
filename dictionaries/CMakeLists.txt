nearmiss_library(lexicon lexicon
  PUBLIC nearmiss_index nearmiss_text PRIVATE PkgConfig::utf8proc)
nearmiss_library(slips slips PUBLIC nearmiss_align nearmiss_lexicon)
nearmiss_library(sentences sentences PUBLIC nearmiss_lexicon PRIVATE PkgConfig::highway)
nearmiss_compile_alone(sentences/matrix.cpp)

add_subdirectory(compiler)

nearmiss_library(english english PUBLIC nearmiss_sentences PRIVATE nearmiss_distance)
add_dependencies(nearmiss_english english_lexicon)
set_source_files_properties(english/embedded.cpp PROPERTIES
  OBJECT_DEPENDS ${NEARMISS_LEXICON}
  COMPILE_DEFINITIONS NEARMISS_LEXICON="${NEARMISS_LEXICON}")

nearmiss_library(hunspell hunspell PUBLIC nearmiss_text
  PRIVATE nearmiss_distance nearmiss_lexicon PkgConfig::icu PkgConfig::nuspell Threads::Threads)

nearmiss_library(dictionaries . PUBLIC nearmiss_english nearmiss_slips PRIVATE nearmiss_hunspell)
