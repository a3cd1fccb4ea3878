# Provides Kokkos::kokkos and Kokkos::kokkoskernels: the user's own where there are any, or else a build in the cache,
# whose prefix is then left in axilb_kokkos_prefix.

# Sets axilb_kokkos_prefix to a Kokkos from the given source, which is built on first use.
function(axilb_build_kokkos source)
  string(REPLACE auto openmp backend "${AXILB_BACKEND}")
  execute_process(
    COMMAND ${CMAKE_COMMAND} -E env CXX=${CMAKE_CXX_COMPILER} AXILB_ARCH=${AXILB_ARCH} bash
            ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/bootstrap/build_kokkos.sh
            ${backend} ${source} ${AXILB_KOKKOS_OPTIONS}
    OUTPUT_VARIABLE prefix
    OUTPUT_STRIP_TRAILING_WHITESPACE
    RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "Could not build Kokkos, for the reason above.")
  endif()
  set(axilb_kokkos_prefix ${prefix} PARENT_SCOPE)
endfunction()

set(axilb_kokkos_prefix "")
if(NOT TARGET Kokkos::kokkos AND AXILB_KOKKOS_SOURCE MATCHES "^(auto|system)$")
  find_package(Kokkos QUIET)
endif()
if(NOT TARGET Kokkos::kokkos)
  if(NOT AXILB_KOKKOS_SOURCE STREQUAL "system")
    axilb_build_kokkos(${AXILB_KOKKOS_SOURCE})
    set(Kokkos_DIR ${axilb_kokkos_prefix}/lib/cmake/Kokkos)
    set(KokkosKernels_DIR ${axilb_kokkos_prefix}/lib/cmake/KokkosKernels)
  endif()
  find_package(Kokkos REQUIRED)
endif()

set(axilb_remedy "or let axilb build its own with -DAXILB_KOKKOS_SOURCE=debian or upstream")
if(NOT TARGET Kokkos::kokkoskernels)
  find_package(KokkosKernels QUIET)
  if(NOT KokkosKernels_FOUND)
    message(FATAL_ERROR "Found Kokkos, but no Kokkos Kernels. Add it to CMAKE_PREFIX_PATH, ${axilb_remedy}.")
  endif()
endif()

string(TOUPPER "${AXILB_BACKEND}" axilb_device)
string(REPLACE PTHREAD THREADS axilb_devices "AUTO;${Kokkos_DEVICES}") # Kokkos 3.4 has the older name.
if(NOT axilb_device IN_LIST axilb_devices)
  message(FATAL_ERROR "The Kokkos in ${Kokkos_DIR} lacks the back end '${AXILB_BACKEND}'. "
                      "Put one that has it first in CMAKE_PREFIX_PATH, ${axilb_remedy}.")
endif()
message(STATUS "axilb uses Kokkos ${Kokkos_VERSION} (${Kokkos_DEVICES}) from ${Kokkos_DIR}")
