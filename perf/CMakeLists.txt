file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(throughput ${sources})
axilb_target_defaults(throughput)
target_include_directories(throughput PRIVATE ${PROJECT_SOURCE_DIR}/apps)
target_link_libraries(throughput PRIVATE axilb::app nlohmann_json::nlohmann_json)

# The result names the flags that decide the speed.
string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
set(flags ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}} ${axilb_compile_options})
list(FILTER flags EXCLUDE REGEX "^(-W|\\$)")
list(JOIN flags " " flags)
string(REGEX REPLACE "[ ,\"]+" ":" flags "${flags}") # nvcc_wrapper splits at spaces.
set_source_files_properties(throughput.cpp PROPERTIES COMPILE_DEFINITIONS AXILB_FLAGS="${flags}")
