# The HTML page, for the command and the Python package. It takes little time to run, so optimising
# it further would only slow the build.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(isthmus_report STATIC ${sources})
isthmus_target_defaults(isthmus_report)
target_compile_options(isthmus_report PRIVATE -O1)
target_link_libraries(isthmus_report PUBLIC isthmus_analysis PRIVATE fmt::fmt)
