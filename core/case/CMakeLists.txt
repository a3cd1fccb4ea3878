file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(axilb_case STATIC ${sources})
axilb_target_defaults(axilb_case)
target_link_libraries(axilb_case PUBLIC axilb_run PRIVATE tomlplusplus::tomlplusplus ZLIB::ZLIB)

if(Kokkos_ENABLE_CUDA AND NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang") # nvcc cannot compile toml++.
  set_source_files_properties(document.cpp PROPERTIES COMPILE_OPTIONS --host-only)
endif()
