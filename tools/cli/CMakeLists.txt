if(NOT ISTHMUS_BUILD_CLI)
  return()
endif()

# All but main(), so that tests can reach the parts that depend on the machine.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(isthmus_cli STATIC ${sources})
isthmus_target_defaults(isthmus_cli)
target_include_directories(isthmus_cli PUBLIC src)
target_link_libraries(isthmus_cli
  PUBLIC isthmus_analysis isthmus_report
  PRIVATE CLI11::CLI11 fmt::fmt TBB::tbb)
# These are slow to optimise and take no time to run. Options of its own keep a file out of unity
# batches, so the light ones get none there.
set(unhurried src/usage/split.cpp)
if(NOT CMAKE_UNITY_BUILD)
  file(GLOB unhurried src/usage/*.cpp)
endif()
set_source_files_properties(${unhurried} PROPERTIES COMPILE_OPTIONS -O1)
set_source_files_properties(src/usage/command_definitions.cpp PROPERTIES
  COMPILE_DEFINITIONS ISTHMUS_VERSION="${PROJECT_VERSION}")

add_executable(isthmus main.cpp large_blocks.cpp)
isthmus_target_defaults(isthmus)
target_link_libraries(isthmus PRIVATE isthmus_cli)
set_target_properties(isthmus PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The command writes its own man page and completion scripts, so it must be able to run here.
if(ISTHMUS_INSTALL AND (NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR))
  include(GNUInstallDirs)
  set(manual ${CMAKE_CURRENT_BINARY_DIR}/isthmus)
  foreach(kind man bash zsh)
    add_custom_command(TARGET isthmus POST_BUILD BYPRODUCTS ${manual}.${kind} VERBATIM
      COMMAND ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:isthmus>
        help --as ${kind} --output ${manual}.${kind})
  endforeach()
  install(FILES ${manual}.man DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 RENAME isthmus.1)
  install(FILES ${manual}.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
    RENAME isthmus)
  # Debian's zsh looks for site-functions under /usr/local only, and the .deb goes under /usr.
  foreach(folder site-functions vendor-completions)
    install(FILES ${manual}.zsh DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/${folder} RENAME _isthmus)
  endforeach()
endif()
