# The compiler settings of axilb's own targets. All are private, so none reaches a project that uses axilb.
include(CheckCXXCompilerFlag)

set(axilb_compile_options -Wall -Wextra -Wpedantic -Wshadow)
if(AXILB_WERROR)
  list(APPEND axilb_compile_options -Werror)
endif()

# A vector loop and its scalar remainder give the same bits only if the compiler fuses no multiply-add by itself.
# Without errno and traps, it may vectorise square roots and selections, which changes no result.
# Fast math, which is the default of icpx, would break the exponential and the check for NaN.
list(APPEND axilb_compile_options -fno-fast-math -ffp-contract=off -fno-math-errno -fno-trapping-math)
if(NOT Kokkos_ENABLE_HIP AND NOT Kokkos_ENABLE_SYCL) # With this flag, hipcc's device code calls an OpenMP runtime that is not there.
  list(APPEND axilb_compile_options -fopenmp-simd)
endif()
if(Kokkos_ENABLE_CUDA AND NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  list(APPEND axilb_compile_options --fmad=false -Wno-parentheses) # nvcc adds parentheses that GCC then warns of.
  list(APPEND axilb_compile_options -DFMT_USE_CONSTEXPR=1) # fmt 9 turns it off under nvcc, and C++20 needs it.
endif()

# A parent project that names no build type would get kernels that are not optimised at all.
list(APPEND axilb_compile_options $<$<CONFIG:>:-O3>)

if(AXILB_NATIVE)
  check_cxx_compiler_flag(-march=native AXILB_HAS_MARCH_NATIVE)
  check_cxx_compiler_flag(-mprefer-vector-width=512 AXILB_HAS_PREFER_VECTOR_WIDTH)
  if(AXILB_HAS_MARCH_NATIVE)
    list(APPEND axilb_compile_options -march=native)
  endif()
  if(AXILB_HAS_PREFER_VECTOR_WIDTH)
    list(APPEND axilb_compile_options -mprefer-vector-width=512)
  endif()
endif()

function(axilb_target_defaults target)
  target_compile_features(${target} PRIVATE cxx_std_17)
  target_compile_options(${target} PRIVATE ${axilb_compile_options})
  target_include_directories(${target} PRIVATE ${axilb_SOURCE_DIR}/core)
endfunction()
