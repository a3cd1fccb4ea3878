# Every library but Kokkos. axilbConfig.cmake.in repeats those that a user of the installed library links.
set(HDF5_PREFER_PARALLEL OFF)
find_package(HDF5 1.10 REQUIRED COMPONENTS C)
find_package(ZLIB REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt 8 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(tomlplusplus 3 REQUIRED)
include(${CMAKE_CURRENT_LIST_DIR}/c_libraries.cmake)

if(AXILB_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
endif()

if(AXILB_BUILD_APPS)
  find_package(CLI11 2 REQUIRED)
endif()
