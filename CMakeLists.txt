cmake_minimum_required(VERSION 3.22...3.31)
project(
  axilb
  VERSION 1.2.0
  DESCRIPTION "Axisymmetric two-phase flow by the lattice Boltzmann method"
  LANGUAGES C CXX) # CMake needs C to find HDF5.

set(CMAKE_CXX_EXTENSIONS OFF)

include(cmake/options.cmake)
include(cmake/kokkos.cmake)
include(cmake/dependencies.cmake)
include(cmake/target_defaults.cmake)

add_subdirectory(core)
if(AXILB_PYTHON)
  add_subdirectory(core/python)
endif()
if(AXILB_BUILD_APPS)
  add_subdirectory(apps)
endif()
if(AXILB_BUILD_PERF)
  add_subdirectory(perf)
endif()
if(AXILB_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(AXILB_INSTALL)
  include(cmake/install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/cpack.cmake)
  endif()
endif()
