nearmiss_library(client_transport transport PUBLIC nearmiss_output PRIVATE Boost::headers Threads::Threads)
nearmiss_library(client_session session PUBLIC nearmiss_client_transport nlohmann_json::nlohmann_json)
nearmiss_library(client_script script PUBLIC nearmiss_client_session PRIVATE PkgConfig::libedit)
# Most of each file's compile time is the JSON library's.
set_target_properties(nearmiss_client_session nearmiss_client_script PROPERTIES
  UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

nearmiss_program(nearmiss-client main.cpp nearmiss_client_script nearmiss_options)
