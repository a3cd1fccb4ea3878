# What a user can choose when configuring. docs/installing.md explains each option.
include(CMakeDependentOption)

option(AXILB_BUILD_APPS "Build the apps" ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(AXILB_BUILD_PERF "Build the throughput benchmark" ${PROJECT_IS_TOP_LEVEL} AXILB_BUILD_APPS OFF)
cmake_dependent_option(AXILB_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL} AXILB_BUILD_APPS OFF)
option(AXILB_PYTHON "Build the Python package" OFF)
option(AXILB_INSTALL "Generate the install rules" ${PROJECT_IS_TOP_LEVEL})
option(AXILB_MPI "Spread runs over MPI ranks" OFF)
option(AXILB_NATIVE "Compile for this machine's CPU; OFF gives portable, slower binaries" ON)
option(AXILB_SHARED "Build shared libraries, for ./run bundle" OFF)
mark_as_advanced(AXILB_SHARED)
option(AXILB_WERROR "Treat warnings as errors" OFF)

set(AXILB_BACKEND auto CACHE STRING "The Kokkos back end; auto takes that of your Kokkos, or else openmp")
set_property(CACHE AXILB_BACKEND PROPERTY STRINGS auto openmp threads serial cuda hip sycl)
set(AXILB_KOKKOS_SOURCE auto CACHE STRING "Where Kokkos comes from; auto takes yours, or else builds it")
set_property(CACHE AXILB_KOKKOS_SOURCE PROPERTY STRINGS auto system debian upstream)
set(AXILB_ARCH "" CACHE STRING "The GPU for a Kokkos that axilb builds, such as sm_90; by default this machine's")
set(AXILB_KOKKOS_OPTIONS "" CACHE STRING "CMake options for a Kokkos that axilb builds, as a list")

set(axilb_library_type STATIC)
if(AXILB_SHARED)
  set(axilb_library_type SHARED)
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
