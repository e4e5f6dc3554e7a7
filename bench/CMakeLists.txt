add_subdirectory(peers)

file(GLOB sources CONFIGURE_DEPENDS harness/*.cpp suites/*.cpp)
add_executable(isthmus_bench main.cpp ${sources})
isthmus_target_defaults(isthmus_bench)
target_include_directories(isthmus_bench PRIVATE ${PROJECT_SOURCE_DIR}/tools/examples)
target_link_libraries(isthmus_bench PRIVATE
  isthmus::isthmus isthmus::io isthmus_verify isthmus_bench_peers benchmark::benchmark TBB::tbb)

set(build_description "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}, $<CONFIG>")
set_property(SOURCE main.cpp PROPERTY COMPILE_DEFINITIONS
  ISTHMUS_BUILD_DESCRIPTION="${build_description}" ISTHMUS_PEER_DESCRIPTION="${peer_description}")

# The tiny pass: every suite, with a file that has a parallel link, a loop and two components.
set(tiny ${CMAKE_CURRENT_BINARY_DIR}/tiny)
file(CONFIGURE OUTPUT ${tiny}/links.txt CONTENT "0 1\n1 2\n2 0\n2 3\n3 4\n3 4\n4 4\n4 5\n6 7\n")
foreach(suite peers blocks strong protocols runtime reuse distances loading threads optimality executors
    stealing vectors witness sizes largest)
  add_test(NAME bench.${suite} COMMAND isthmus_bench --suite ${suite} --scale tiny --runs 2
    --benchmark_out=${tiny}/${suite}.json --name "Eight nodes" ${tiny}/links.txt
    --copies 3 ${tiny}/links.txt)
  set_tests_properties(bench.${suite} PROPERTIES LABELS bench FIXTURES_SETUP bench_results)
endforeach()

if(EXISTS /usr/bin/python3)
  add_test(NAME bench.report COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/report/report.py ${tiny})
  set_tests_properties(bench.report PROPERTIES LABELS bench FIXTURES_REQUIRED bench_results)
endif()
