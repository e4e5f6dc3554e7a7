# Sets `variable` to an include directory that offers `name`, a folder in `directory`.
# CMake never passes /usr/include on, and a compiler with a system root of its own, such as conda's,
# does not look there. Nor should it see the rest of that directory, so it gets a link to one folder.
function(isthmus_header_folder variable directory name)
  if(directory STREQUAL "/usr/include" AND NOT directory IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
    set(links ${CMAKE_BINARY_DIR}/isthmus-system-headers)
    file(MAKE_DIRECTORY ${links})
    file(CREATE_LINK ${directory}/${name} ${links}/${name} SYMBOLIC)
    set(directory ${links})
  endif()
  set(${variable} ${directory} PARENT_SCOPE)
endfunction()
