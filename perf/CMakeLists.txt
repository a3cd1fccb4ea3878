file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(throughput ${sources})
axilb_target_defaults(throughput)
target_link_libraries(throughput PRIVATE axilb_run axilb nlohmann_json::nlohmann_json)
