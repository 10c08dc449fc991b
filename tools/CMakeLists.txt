nearmiss_program(count_corpus "corpus/count_corpus.cpp;corpus/plain_text.cpp" nearmiss_spelling)

if(NEARMISS_BUILD_BENCHMARKS)
  add_subdirectory(spelling)
endif()
