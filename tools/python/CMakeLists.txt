pybind11_add_module(isthmus_python MODULE NO_EXTRAS src/module.cpp src/scheduler.cpp)
isthmus_target_defaults(isthmus_python)
set_target_properties(isthmus_python PROPERTIES OUTPUT_NAME _core)
target_compile_definitions(isthmus_python PRIVATE ISTHMUS_VERSION="${PROJECT_VERSION}")
target_link_libraries(isthmus_python PRIVATE isthmus_analysis isthmus_report TBB::tbb)
# Another module in the process may hold another version of the libraries.
target_link_options(isthmus_python PRIVATE LINKER:--exclude-libs,ALL)
