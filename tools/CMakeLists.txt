nearmiss_program(count_words lexicon/count_words.cpp nearmiss_text)

if(NEARMISS_BUILD_BENCHMARKS)
  add_subdirectory(spelling)
endif()
