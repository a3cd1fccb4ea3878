file(GLOB sources CONFIGURE_DEPENDS *.cpp)
target_sources(axilb PRIVATE ${sources})

# The JSON library is headers only, so users of an installed axilb do without it.
target_link_libraries(axilb PRIVATE HDF5::HDF5 ZLIB::ZLIB $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
set_property(SOURCE provenance.cpp TARGET_DIRECTORY axilb APPEND PROPERTY COMPILE_DEFINITIONS
             AXILB_VERSION="${PROJECT_VERSION}" AXILB_BUILD_TYPE="$<CONFIG>"
             AXILB_COMPILER="${CMAKE_CXX_COMPILER_ID}-${CMAKE_CXX_COMPILER_VERSION}") # nvcc_wrapper splits at spaces.
