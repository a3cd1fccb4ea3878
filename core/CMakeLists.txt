file(GLOB sources CONFIGURE_DEPENDS lattice/*.cpp geometry/*.cpp schedule/*.cpp solver/*.cpp)
add_library(axilb STATIC ${sources})
add_library(axilb::axilb ALIAS axilb)
axilb_target_defaults(axilb)
set_target_properties(axilb PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(axilb PUBLIC cxx_std_17)
target_include_directories(axilb PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(axilb PUBLIC Kokkos::kokkos PRIVATE Kokkos::kokkoskernels)
if(AXILB_MPI)
  set_source_files_properties(lattice/communicator.cpp PROPERTIES COMPILE_DEFINITIONS AXILB_WITH_MPI)
  target_link_libraries(axilb PRIVATE MPI::MPI_CXX)
endif()

# GCC's cost tables for AMD's and generic processors make it load the populations twice and spill them. Intel's give a
# faster collision on AMD too, and so does ordering its instructions before the registers are allotted.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64" AND NOT Kokkos_ENABLE_CUDA)
  set_source_files_properties(solver/engine_double.cpp solver/engine_single.cpp
                              PROPERTIES COMPILE_OPTIONS "-mtune=icelake-server;-fschedule-insns;-fsched-pressure")
endif()

add_subdirectory(analysis)
add_subdirectory(io)
if(AXILB_BUILD_APPS)
  add_subdirectory(run)
  add_subdirectory(case)
endif()
