cmake_minimum_required(VERSION 3.22...3.31)
project(
  axilb
  VERSION 1.0.0
  DESCRIPTION "Axisymmetric two-phase flow by the lattice Boltzmann method"
  LANGUAGES C CXX) # CMake needs C to find HDF5.

include(cmake/options.cmake)
include(cmake/kokkos.cmake)
include(cmake/dependencies.cmake)
include(cmake/target_defaults.cmake)

if(EXISTS ${PROJECT_SOURCE_DIR}/core/CMakeLists.txt)
  add_subdirectory(core)
endif()
if(AXILB_BUILD_APPS AND EXISTS ${PROJECT_SOURCE_DIR}/apps/CMakeLists.txt)
  add_subdirectory(apps)
endif()
if(AXILB_BUILD_PERF AND EXISTS ${PROJECT_SOURCE_DIR}/perf/CMakeLists.txt)
  add_subdirectory(perf)
endif()
if(AXILB_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
