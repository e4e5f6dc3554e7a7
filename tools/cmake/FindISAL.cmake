# Sets ISAL_INCLUDE_DIR. The library itself is loaded at run time.
find_path(ISAL_INCLUDE_DIR isa-l/igzip_lib.h)
mark_as_advanced(ISAL_INCLUDE_DIR)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(ISAL REQUIRED_VARS ISAL_INCLUDE_DIR)
if(ISAL_FOUND)
  include(${CMAKE_CURRENT_LIST_DIR}/header_folder.cmake)
  isthmus_header_folder(ISAL_INCLUDE_DIR ${ISAL_INCLUDE_DIR} isa-l)
endif()
