find_package(Catch2 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${sources} ${PROJECT_SOURCE_DIR}/perf/baseline.cpp)
add_executable(backend_tests EXCLUDE_FROM_ALL unit/main.cpp unit/backend.cpp) # for ./run check-all
foreach(target unit_tests backend_tests)
  axilb_target_defaults(${target})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/perf)
  target_compile_definitions(${target} PRIVATE AXILB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_compile_options(${target} PRIVATE -O1) # The time goes into compiling them, not into running them.
  if(Kokkos_ENABLE_SYCL) # Its pass for the device takes the variable that registers each test for unused.
    target_compile_options(${target} PRIVATE -Wno-unused-variable)
  endif()
  target_link_libraries(${target} PRIVATE axilb fmt::fmt Catch2::Catch2 nlohmann_json::nlohmann_json)
endforeach()
target_link_libraries(unit_tests PRIVATE axilb::app HDF5::HDF5)
if(AXILB_MPI)
  target_compile_definitions(unit_tests PRIVATE AXILB_WITH_MPI)
  target_link_libraries(unit_tests PRIVATE MPI::MPI_CXX)
endif()

# Registers a run of the unit tests on so many threads. A run that selects no test fails.
function(add_unit_test name threads)
  add_test(NAME ${name} COMMAND ${ARGN})
  set(environment OMP_NUM_THREADS=${threads} OMP_PROC_BIND=false OMP_WAIT_POLICY=passive
                  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
                  OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe)
  set(timeout 1200)
  if(CMAKE_CROSSCOMPILING)
    set(timeout 14400)
  endif()
  if(name MATCHES "^mpi_on_([0-9]+)")
    list(APPEND environment AXILB_TEST_RANKS=${CMAKE_MATCH_1})
    set_tests_properties(${name} PROPERTIES PROCESSORS ${CMAKE_MATCH_1}) # A rank that waits for a busy core is slow.
    # LeakSanitizer takes minutes to sort through what Open MPI's unloaded plug-ins leak.
    list(APPEND environment ASAN_OPTIONS=detect_leaks=0)
  endif()
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" FAIL_REGULAR_EXPRESSION "No tests ran"
                                          TIMEOUT ${timeout})
endfunction()

list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
foreach(source ${sources})
  cmake_path(GET source STEM name)
  add_unit_test(${name} 1 unit_tests --filenames-as-tags "[#${name}]~[.]")
endforeach()
if(CMAKE_CROSSCOMPILING) # The short tests among the files that take too long to emulate.
  add_unit_test(reference_values 1 unit_tests "*reference values*,*as accurate as it says,inks and tables*")
endif()
foreach(threads 2 5)
  add_unit_test(same_bits_on_${threads}_threads ${threads} unit_tests [bits])
endforeach()
if(AXILB_MPI)
  foreach(ranks 2 3)
    add_unit_test(mpi_on_${ranks}_ranks 1 ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} ${MPIEXEC_PREFLAGS}
                  $<TARGET_FILE:unit_tests> [mpi])
  endforeach()
endif()

# Each public header must compile alone, with no more than a user of the library gets.
foreach(folder ${PROJECT_SOURCE_DIR}/core/include ${PROJECT_SOURCE_DIR}/apps/cli/include)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE ${folder} ${folder}/*.hpp)
  list(APPEND headers ${found})
endforeach()
add_library(public_headers OBJECT)
target_compile_options(public_headers PRIVATE ${axilb_compile_options})
target_link_libraries(public_headers PRIVATE axilb::app)
foreach(header ${headers})
  file(CONFIGURE OUTPUT ${header}.cpp CONTENT "#include <${header}>\n")
  target_sources(public_headers PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${header}.cpp)
endforeach()

# The manual's example, as a user's project.
add_subdirectory(install)
