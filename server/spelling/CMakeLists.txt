nearmiss_library(lexing lexing PUBLIC nearmiss_text)
nearmiss_library(skipping skipping PUBLIC nearmiss_lexing)
nearmiss_library(verdict verdict PUBLIC nearmiss_dictionaries)
