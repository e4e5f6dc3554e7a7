if(NOT TARGET isthmus_io)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
isthmus_add_test(io_test SOURCES ${sources} LIBRARIES isthmus::io fmt::fmt)
target_include_directories(io_test PRIVATE ${PROJECT_SOURCE_DIR}/tools/io/src)

if(ISTHMUS_BUILD_CLI)
  add_test(NAME gis_test
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/gis_test.sh $<TARGET_FILE_DIR:isthmus>)
endif()

option(ISTHMUS_BUILD_FUZZERS "Build a libFuzzer target for each graph format (needs Clang)" OFF)
if(ISTHMUS_BUILD_FUZZERS)
  add_subdirectory(${PROJECT_SOURCE_DIR}/tests/fuzz ${PROJECT_BINARY_DIR}/tests/fuzz)
endif()
