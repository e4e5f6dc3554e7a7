# Defines ConcurrentQueue::ConcurrentQueue, which provides <concurrentqueue/concurrentqueue.h>.
find_file(ConcurrentQueue_HEADER concurrentqueue.h
  PATH_SUFFIXES concurrentqueue concurrentqueue/moodycamel moodycamel)
mark_as_advanced(ConcurrentQueue_HEADER)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(ConcurrentQueue REQUIRED_VARS ConcurrentQueue_HEADER)

if(ConcurrentQueue_FOUND AND NOT TARGET ConcurrentQueue::ConcurrentQueue)
  if(ConcurrentQueue_HEADER MATCHES "^(.*)/concurrentqueue/concurrentqueue\\.h$")
    include(${CMAKE_CURRENT_LIST_DIR}/header_folder.cmake)
    isthmus_header_folder(ConcurrentQueue_INCLUDE_DIR ${CMAKE_MATCH_1} concurrentqueue)
  else()
    # Other releases keep the header elsewhere, so forward to it.
    set(ConcurrentQueue_INCLUDE_DIR ${CMAKE_CURRENT_BINARY_DIR}/concurrentqueue-include)
    file(CONFIGURE OUTPUT ${ConcurrentQueue_INCLUDE_DIR}/concurrentqueue/concurrentqueue.h
      CONTENT "#include \"${ConcurrentQueue_HEADER}\"\n")
  endif()
  add_library(ConcurrentQueue::ConcurrentQueue INTERFACE IMPORTED)
  target_include_directories(ConcurrentQueue::ConcurrentQueue
    INTERFACE ${ConcurrentQueue_INCLUDE_DIR})
endif()
