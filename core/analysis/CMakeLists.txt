file(GLOB sources CONFIGURE_DEPENDS *.cpp)
target_sources(axilb PRIVATE ${sources})
