nearmiss_program(dump_features "dump_features.cpp;made_typos.cpp" nearmiss_engine)
