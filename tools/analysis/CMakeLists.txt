# What the command and the Python package share, so that they cannot drift apart.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(isthmus_analysis STATIC ${sources})
isthmus_target_defaults(isthmus_analysis)
target_include_directories(isthmus_analysis PUBLIC ..)
target_link_libraries(isthmus_analysis
  PUBLIC isthmus::io isthmus::isthmus
  PRIVATE isthmus_verify fmt::fmt)
