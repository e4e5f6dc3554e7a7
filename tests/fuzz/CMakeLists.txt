if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  message(FATAL_ERROR "ISTHMUS_BUILD_FUZZERS needs Clang: set CMAKE_CXX_COMPILER to clang++")
endif()

# Everything that links the libraries in this build needs the sanitizers' run-time too.
# RapidJSON 1.1.0 adds an offset to the null pointer of its empty stack.
set(sanitizers -fsanitize=address,undefined -fno-sanitize=pointer-overflow
  -fno-sanitize-recover=all)
foreach(library isthmus_runtime isthmus_io)
  target_compile_options(${library} PUBLIC ${sanitizers})
  target_compile_definitions(${library} PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(${library} PUBLIC ${sanitizers})
endforeach()
target_compile_options(isthmus_io PRIVATE -fsanitize=fuzzer-no-link)

add_executable(fuzz_any reader_fuzzer.cpp)
isthmus_target_defaults(fuzz_any)
target_link_libraries(fuzz_any PRIVATE isthmus::io)
target_link_options(fuzz_any PRIVATE -fsanitize=fuzzer)
add_custom_target(fuzzers DEPENDS fuzz_any)

# The program takes its format from its name. As fuzz_any, it leaves the format to be detected.
foreach(format edgelist csv konect mtx metis dimacs graphml gml pajek ligra bin
    adjlist sif gfa gexf json dot geojson)
  file(CREATE_LINK fuzz_any ${CMAKE_CURRENT_BINARY_DIR}/fuzz_${format} SYMBOLIC)
endforeach()
