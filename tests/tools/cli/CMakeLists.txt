if(NOT ISTHMUS_BUILD_CLI)
  return()
endif()

set(shell_tests answers_test.cpp command_test.cpp features_test.cpp outages_test.cpp
  planning_test.cpp process_test.cpp report_test.cpp usage_test.cpp)
isthmus_add_test(cli_test
  SOURCES ${shell_tests} verify_test.cpp
  LIBRARIES isthmus_cli isthmus_verify nlohmann_json::nlohmann_json)
add_dependencies(cli_test isthmus)
target_compile_definitions(cli_test PRIVATE ISTHMUS_FOLDER="$<TARGET_FILE_DIR:isthmus>")
# These wait for another process; optimising them would only slow the build.
set_source_files_properties(${shell_tests} PROPERTIES COMPILE_OPTIONS -O0)
