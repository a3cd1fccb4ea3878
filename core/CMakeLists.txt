file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/core/python/bindings/[^/]*$")
add_library(axilb ${axilb_library_type} ${sources})
add_library(axilb::axilb ALIAS axilb)
axilb_target_defaults(axilb)
set_target_properties(axilb PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(axilb PUBLIC cxx_std_17)
target_include_directories(axilb PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)

# The JSON library is headers only, so users of an installed axilb do without it.
target_link_libraries(
  axilb
  PUBLIC Kokkos::kokkos
  PRIVATE Kokkos::kokkoskernels HDF5::HDF5 ZLIB::ZLIB Threads::Threads fmt::fmt ${axilb_toml}
          axilb::csv $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
if(AXILB_MPI)
  set_source_files_properties(parallel/communicator.cpp PROPERTIES COMPILE_DEFINITIONS AXILB_WITH_MPI)
  target_link_libraries(axilb PRIVATE MPI::MPI_CXX)
endif()

set_property(SOURCE io/provenance.cpp APPEND PROPERTY COMPILE_DEFINITIONS
             AXILB_VERSION="${PROJECT_VERSION}" AXILB_BUILD_TYPE="$<CONFIG>"
             AXILB_COMPILER="${CMAKE_CXX_COMPILER_ID}-${CMAKE_CXX_COMPILER_VERSION}") # nvcc_wrapper splits at spaces.

if(Kokkos_ENABLE_CUDA AND NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang") # nvcc cannot compile toml++.
  set_source_files_properties(input/syntax/document.cpp PROPERTIES COMPILE_OPTIONS --host-only)
endif()

set(kernels solver/kernels_double.cpp solver/kernels_single.cpp features/polymer/feature.cpp
            features/thin_threads/feature.cpp features/carried/kernels.cpp features/marangoni/feature.cpp
            features/surfactant/feature.cpp features/azimuthal/kernels.cpp)

# GCC's cost tables for AMD's and generic processors make it load the populations twice and spill them. Intel's give a
# faster collision on AMD too. A large struct of Packs must stay in registers: GCC would copy it in halves of a vector,
# and a load from those waits for the cache.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64" AND NOT Kokkos_ENABLE_CUDA)
  set_property(SOURCE ${kernels} PROPERTY COMPILE_OPTIONS -mtune=icelake-server
               --param=sra-max-scalarization-size-Ospeed=4096)

  # Independent chains of divisions are faster if they are interleaved, but only with the 32 registers of AVX-512.
  include(CheckCXXSymbolExists)
  set(CMAKE_REQUIRED_FLAGS ${axilb_compile_options})
  list(FILTER CMAKE_REQUIRED_FLAGS INCLUDE REGEX "^-march")
  check_cxx_symbol_exists(__AVX512F__ "" AXILB_HAS_AVX512)
  unset(CMAKE_REQUIRED_FLAGS)
  if(AXILB_HAS_AVX512)
    set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS -fschedule-insns -fsched-pressure)
  endif()
endif()

# A check of each variable's scope keeps all of a kernel's values in memory, which makes it many times slower.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=address")
  set_property(SOURCE ${kernels}
               APPEND PROPERTY COMPILE_OPTIONS -O2 -fno-sanitize-address-use-after-scope)
endif()

# The sources of a folder are compiled as one, which halves the time: most of it goes into reading headers. So the
# names in their unnamed namespaces must differ. Sources with settings of their own stay apart.
set_target_properties(axilb PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source ${sources})
  file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${source})
  string(REGEX REPLACE "/.*" "" folder ${name})
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()
set_source_files_properties(${kernels} input/syntax/document.cpp io/hdf5.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
