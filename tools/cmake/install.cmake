# Install rules, the package that find_package(isthmus) loads, and the .deb.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/isthmus)

# Installs `target` and the headers under `folder`/include, to be imported as isthmus::`name`.
function(isthmus_install_library target name folder)
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS ${target} EXPORT isthmus-${name} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT isthmus-${name} NAMESPACE isthmus:: DESTINATION ${package_dir}
    FILE ${name}-targets.cmake)
  install(DIRECTORY ${folder}/include/ TYPE INCLUDE)
endfunction()

isthmus_install_library(isthmus_runtime runtime runtime)
isthmus_install_library(isthmus_protocols isthmus protocols)
if(TARGET isthmus_io)
  isthmus_install_library(isthmus_io io tools/io)
endif()
if(TARGET isthmus)
  install(TARGETS isthmus)
endif()

write_basic_package_version_file(isthmus-config-version.cmake COMPATIBILITY AnyNewerVersion)
file(GLOB find_modules ${CMAKE_CURRENT_LIST_DIR}/Find*.cmake)
install(FILES tools/cmake/isthmus-config.cmake tools/cmake/requirements.cmake
  tools/cmake/header_folder.cmake ${find_modules}
  ${PROJECT_BINARY_DIR}/isthmus-config-version.cmake DESTINATION ${package_dir})
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Isthmus project")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "The isthmus command, and the C++ libraries behind it.")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # The command runs without these; programs that link the libraries need them.
  file(STRINGS tools/scripts/packages.txt groups REGEX "^(engine|io) ")
  string(REGEX MATCHALL "[a-z0-9]+-dev" development_packages "${groups}")
  # Two serve only our own build. ISA-L is loaded at run time, where dpkg-shlibdeps cannot see it.
  list(FILTER development_packages EXCLUDE REGEX "isal|json")
  list(APPEND development_packages libisal2)
  list(JOIN development_packages ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
  include(CPack)
endif()
