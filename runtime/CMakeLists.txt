file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/pool/(onetbb|plain_threads)\\.cpp$")
add_library(isthmus_runtime STATIC ${sources})
add_library(isthmus::runtime ALIAS isthmus_runtime)
isthmus_target_defaults(isthmus_runtime)
target_include_directories(isthmus_runtime
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(isthmus_runtime PUBLIC Threads::Threads ConcurrentQueue::ConcurrentQueue)
if(ISTHMUS_TINY_TUNING)
  # Public, since templates in the headers read the same constants.
  target_compile_definitions(isthmus_runtime PUBLIC ISTHMUS_TINY_TUNING)
endif()

if(ISTHMUS_PLAIN_THREADS)
  target_sources(isthmus_runtime PRIVATE src/pool/plain_threads.cpp)
  # ConcurrentQueue uses fences, which ThreadSanitizer does not model, and g++ warns of each.
  set_source_files_properties(src/model/host_mail.cpp src/parallel/mailboxes/block_queues.cpp
    PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-tsan>)
else()
  target_sources(isthmus_runtime PRIVATE src/pool/onetbb.cpp)
  target_link_libraries(isthmus_runtime PRIVATE TBB::tbb)
endif()

# These have private names in common with other files.
set_source_files_properties(src/graph/graph_check.cpp src/memory/pages.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Packing the members of a struct into one store delays the loop that loads them singly.
file(GLOB layouts src/parallel/trees/lay_out_*.cpp)
set_source_files_properties(${layouts} PROPERTIES COMPILE_OPTIONS -fno-tree-slp-vectorize)
