# Debian unstable has no Kokkos Kernels for its Kokkos. This stands in for the two functions that axilb calls.
add_library(Kokkos::kokkoskernels INTERFACE IMPORTED)
target_include_directories(Kokkos::kokkoskernels INTERFACE ${CMAKE_CURRENT_LIST_DIR})
