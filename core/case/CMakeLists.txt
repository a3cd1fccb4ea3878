file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(axilb_case STATIC ${sources})
axilb_target_defaults(axilb_case)
target_link_libraries(axilb_case PUBLIC axilb_run PRIVATE tomlplusplus::tomlplusplus ZLIB::ZLIB)
