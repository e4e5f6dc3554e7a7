file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(isthmus_io STATIC ${sources})
add_library(isthmus::io ALIAS isthmus_io)
isthmus_target_defaults(isthmus_io)
target_include_directories(isthmus_io
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
target_link_libraries(isthmus_io
  PUBLIC isthmus::runtime
  PRIVATE BZip2::BZip2 EXPAT::EXPAT fmt::fmt LibLZMA::LibLZMA TBB::tbb ZLIB::ZLIB
    zstd::libzstd_shared ${CMAKE_DL_LIBS} $<TARGET_NAME_IF_EXISTS:Iconv::Iconv>)

# Only the headers of these two are used, and only if they are there, so that neither becomes
# something that a host must install or link.
find_package(RapidJSON QUIET)
if(RapidJSON_FOUND)
  target_include_directories(isthmus_io SYSTEM PRIVATE ${RapidJSON_INCLUDE_DIR})
  set_source_files_properties(src/formats/json_parser.cpp PROPERTIES
    COMPILE_DEFINITIONS ISTHMUS_HAS_JSON)
else()
  message(STATUS "isthmus::io will not read JSON or GeoJSON; that needs rapidjson-dev")
endif()

find_package(ISAL QUIET)
if(ISAL_FOUND)
  target_include_directories(isthmus_io PRIVATE ${ISAL_INCLUDE_DIR})
  set_source_files_properties(src/bytes/compression.cpp PROPERTIES COMPILE_DEFINITIONS ISTHMUS_HAS_ISAL)
else()
  message(STATUS "isthmus::io will unpack gzip with zlib; libisal-dev would be faster")
endif()
