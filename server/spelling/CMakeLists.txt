nearmiss_library(lexing lexing PUBLIC nearmiss_text)
nearmiss_library(skipping skipping PUBLIC nearmiss_lexing)
nearmiss_library(verdict verdict PUBLIC nearmiss_dictionaries)
nearmiss_library(spelling .
  PUBLIC nearmiss_settings nearmiss_skipping nearmiss_verdict nearmiss_workspace)
