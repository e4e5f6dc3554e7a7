add_library(isthmus_verify STATIC EXCLUDE_FROM_ALL
  src/blocks.cpp src/checks.cpp src/cut_classes.cpp src/forest_checks.cpp src/impact_checks.cpp
  src/low_link.cpp src/outage_checks.cpp src/strong.cpp)
isthmus_target_defaults(isthmus_verify)
target_include_directories(isthmus_verify PUBLIC include)
target_link_libraries(isthmus_verify PUBLIC isthmus::isthmus)
