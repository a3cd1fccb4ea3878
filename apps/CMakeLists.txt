# The frame of the apps. CLI11 is headers only, so users of an installed axilb do without it.
file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp)
add_library(axilb_app ${axilb_library_type} ${sources})
add_library(axilb::app ALIAS axilb_app)
axilb_target_defaults(axilb_app)
set_target_properties(axilb_app PROPERTIES EXPORT_NAME app)
target_include_directories(axilb_app PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/cli/include>
                           PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(axilb_app PUBLIC axilb fmt::fmt PRIVATE $<BUILD_INTERFACE:CLI11::CLI11>)
if(AXILB_MPI)
  target_compile_definitions(axilb_app PRIVATE AXILB_WITH_MPI)
  target_link_libraries(axilb_app PRIVATE MPI::MPI_CXX)
endif()

# Every source file here is an app of its name. It sees the public headers alone, as a user's copy of it would.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source ${sources})
  cmake_path(GET source STEM app)
  add_executable(${app} ${source})
  target_compile_options(${app} PRIVATE ${axilb_compile_options})
  target_link_libraries(${app} PRIVATE axilb::app)
endforeach()
