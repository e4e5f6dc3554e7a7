# Sets RapidJSON_INCLUDE_DIR. The library is all headers.
find_path(RapidJSON_INCLUDE_DIR rapidjson/reader.h)
mark_as_advanced(RapidJSON_INCLUDE_DIR)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(RapidJSON REQUIRED_VARS RapidJSON_INCLUDE_DIR)
if(RapidJSON_FOUND)
  include(${CMAKE_CURRENT_LIST_DIR}/header_folder.cmake)
  isthmus_header_folder(RapidJSON_INCLUDE_DIR ${RapidJSON_INCLUDE_DIR} rapidjson)
endif()
