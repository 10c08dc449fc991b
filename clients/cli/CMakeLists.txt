nearmiss_library(client_transport transport PUBLIC nearmiss_output PRIVATE Boost::headers Threads::Threads)
nearmiss_library(client_session session PUBLIC nearmiss_client_transport nlohmann_json::nlohmann_json)
nearmiss_library(client_script script PUBLIC nearmiss_client_session PRIVATE PkgConfig::libedit)

nearmiss_program(nearmiss-client main.cpp nearmiss_client_script nearmiss_options)
