# Every library but Kokkos. axilbConfig.cmake.in repeats those that a user of the installed library links.
set(HDF5_PREFER_PARALLEL OFF)
find_package(HDF5 1.10 REQUIRED COMPONENTS C)
find_package(ZLIB REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt 8 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
include(${CMAKE_CURRENT_LIST_DIR}/c_libraries.cmake)

# Ubuntu 22.04 has no package of toml++. Its headers are enough.
find_package(tomlplusplus 3 QUIET)
set(axilb_toml tomlplusplus::tomlplusplus)
if(NOT tomlplusplus_FOUND)
  message(NOTICE "axilb: toml++ 3 is not installed, so it is fetched with git")
  include(FetchContent)
  FetchContent_Declare(tomlplusplus GIT_REPOSITORY https://github.com/marzer/tomlplusplus
                       GIT_TAG 30172438cee64926dc41fdd9c11fb3ba5b2ba9de SOURCE_SUBDIR none) # 3.4.0
  FetchContent_MakeAvailable(tomlplusplus)
  add_library(axilb_toml_headers INTERFACE IMPORTED)
  target_include_directories(axilb_toml_headers INTERFACE ${tomlplusplus_SOURCE_DIR}/include)
  set(axilb_toml $<BUILD_INTERFACE:axilb_toml_headers>)
endif()

if(AXILB_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
endif()

if(AXILB_BUILD_APPS)
  find_package(CLI11 2 REQUIRED)
endif()
