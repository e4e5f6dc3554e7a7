if(ISTHMUS_PLAIN_THREADS)
  return()
endif()

isthmus_add_test(embedding_tests SOURCES arena_test.cpp guest_test.cpp manual_test.cpp
  LIBRARIES isthmus::isthmus TBB::tbb)
if(ISTHMUS_BUILD_IO)
  target_sources(embedding_tests PRIVATE reader_manual_test.cpp)
  target_link_libraries(embedding_tests PRIVATE isthmus::io)
endif()

# A program of its own, since it replaces every way to get memory.
isthmus_add_test(allocation_tests SOURCES allocation_test.cpp allocation_hook.cpp
  LIBRARIES isthmus::isthmus)
target_link_options(allocation_tests PRIVATE LINKER:--wrap=malloc,--wrap=realloc,--wrap=mmap)
set_target_properties(allocation_tests PROPERTIES UNITY_BUILD OFF)  # inlined, the hooks look mismatched
