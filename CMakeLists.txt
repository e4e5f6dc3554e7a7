cmake_minimum_required(VERSION 3.22)
project(isthmus VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Finds bridges and 2-edge-connected components on a multithreaded actor runtime")

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

option(ISTHMUS_BUILD_IO "Build isthmus::io, the graph file library" ON)
option(ISTHMUS_BUILD_CLI "Build the isthmus command" ${PROJECT_IS_TOP_LEVEL})
option(ISTHMUS_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ISTHMUS_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(ISTHMUS_BUILD_PYTHON "Build the Python extension module" OFF)
option(ISTHMUS_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(ISTHMUS_WERROR "Treat warnings as errors" OFF)
option(ISTHMUS_PLAIN_THREADS "Replace oneTBB by plain threads, for ThreadSanitizer" OFF)
option(ISTHMUS_TINY_TUNING "Make every threshold tiny, so that small graphs reach every path" OFF)

if(NOT DEFINED CMAKE_UNITY_BUILD_BATCH_SIZE)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)
endif()

list(PREPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/tools/cmake)
include(tools/cmake/dependencies.cmake)

# Private to each target, so that nothing but the language level reaches a host project.
function(isthmus_target_defaults target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
    -Wno-sign-conversion -Wno-missing-field-initializers $<$<BOOL:${ISTHMUS_WERROR}>:-Werror>)
endfunction()

add_subdirectory(runtime)
add_subdirectory(protocols)
add_subdirectory(tools)

if(ISTHMUS_BUILD_TESTS OR ISTHMUS_BUILD_BENCHMARKS)
  enable_testing()
endif()
if(ISTHMUS_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(ISTHMUS_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(ISTHMUS_INSTALL)
  include(tools/cmake/install.cmake)
endif()
