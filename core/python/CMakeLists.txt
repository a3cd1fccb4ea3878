# The package axilb. pip installs it; any other build leaves it in the folder python, ready for PYTHONPATH.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS bindings/module.cpp bindings/setup.cpp bindings/kokkos_thread.cpp
                    bindings/device.cpp)
target_compile_options(_core PRIVATE ${axilb_compile_options} -Wno-pedantic)
target_link_libraries(_core PRIVATE axilb)
if(Kokkos_ENABLE_CUDA AND NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang") # nvcc cannot compile nanobind.
  set_source_files_properties(bindings/module.cpp bindings/setup.cpp bindings/kokkos_thread.cpp
                              PROPERTIES COMPILE_OPTIONS --host-only)
endif()

if(SKBUILD)
  install(TARGETS _core LIBRARY DESTINATION axilb)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/apps/cases DESTINATION axilb)
  if(axilb_kokkos_prefix)
    install(DIRECTORY ${axilb_kokkos_prefix}/share/licenses DESTINATION ${SKBUILD_METADATA_DIR})
  endif()
else()
  set(package ${PROJECT_BINARY_DIR}/python/axilb)
  set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
  file(MAKE_DIRECTORY ${package})
  # pip would write this, and axilb.__version__ reads it.
  file(CONFIGURE OUTPUT ${package}.dist-info/METADATA
       CONTENT "Metadata-Version: 2.1\nName: axilb\nVersion: ${PROJECT_VERSION}\n")
  file(GLOB parts CONFIGURE_DEPENDS axilb/*.py axilb/_pictures)
  foreach(part ${parts} ${PROJECT_SOURCE_DIR}/apps/cases)
    cmake_path(GET part FILENAME name)
    file(CREATE_LINK ${part} ${package}/${name} SYMBOLIC)
  endforeach()
endif()
