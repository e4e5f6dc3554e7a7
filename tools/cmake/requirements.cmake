# What the libraries link. Both the build and the installed package look for it here.

# Appends the Debian package to the named list unless find_package(ARGN) succeeds.
macro(isthmus_look_for missing_list debian_package cmake_package)
  find_package(${cmake_package} ${ARGN} QUIET)
  if(NOT ${cmake_package}_FOUND)
    list(APPEND ${missing_list} ${debian_package})
  endif()
endmacro()

macro(isthmus_look_for_engine missing_list)
  set(${missing_list} "")
  isthmus_look_for(${missing_list} libc6-dev Threads)
  isthmus_look_for(${missing_list} libtbb-dev TBB 2021.5 CONFIG)
  isthmus_look_for(${missing_list} libconcurrentqueue-dev ConcurrentQueue)
endmacro()

macro(isthmus_look_for_io missing_list)
  set(${missing_list} "")
  isthmus_look_for(${missing_list} zlib1g-dev ZLIB)
  isthmus_look_for(${missing_list} libbz2-dev BZip2)
  isthmus_look_for(${missing_list} liblzma-dev LibLZMA)
  isthmus_look_for(${missing_list} libzstd-dev zstd)
  isthmus_look_for(${missing_list} libexpat1-dev EXPAT)
  isthmus_look_for(${missing_list} libfmt-dev fmt CONFIG)
  # Where GNU libiconv lies among the other libraries, its header hides that of the C library.
  find_library(Iconv_LIBRARY NAMES iconv libiconv)
  if(Iconv_LIBRARY)
    set(Iconv_IS_BUILT_IN FALSE)
    isthmus_look_for(${missing_list} libc6-dev Iconv)
  endif()
endmacro()
