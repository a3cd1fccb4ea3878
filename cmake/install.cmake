# The install rules. Nothing in the prefix names the prefix, so it can be moved.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/axilb)
set(kokkos_folder ${CMAKE_INSTALL_LIBDIR}/axilb/kokkos)
set(data_folder ${CMAKE_INSTALL_DATADIR}/axilb)

install(TARGETS axilb EXPORT axilbTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
if(AXILB_BUILD_APPS)
  install(TARGETS axilb_app EXPORT axilbTargets)
  install(DIRECTORY apps/cli/include/ TYPE INCLUDE)
endif()
install(DIRECTORY core/include/ TYPE INCLUDE)
install(FILES README.md LICENSE CITATION.cff TYPE DOC)
install(DIRECTORY docs TYPE DOC)

# A Kokkos that we built goes along, since users of the library must link this very one.
if(axilb_kokkos_prefix)
  install(DIRECTORY ${axilb_kokkos_prefix}/ DESTINATION ${kokkos_folder} USE_SOURCE_PERMISSIONS
          PATTERN .complete EXCLUDE)
endif()

install(EXPORT axilbTargets NAMESPACE axilb:: DESTINATION ${package_folder})
configure_package_config_file(cmake/axilbConfig.cmake.in package/axilbConfig.cmake
                              INSTALL_DESTINATION ${package_folder} PATH_VARS kokkos_folder)
write_basic_package_version_file(package/axilbConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/package/axilbConfig.cmake ${PROJECT_BINARY_DIR}/package/axilbConfigVersion.cmake
              cmake/c_libraries.cmake
        DESTINATION ${package_folder})

if(AXILB_BUILD_APPS)
  get_directory_property(app_targets DIRECTORY apps BUILDSYSTEM_TARGETS)
  foreach(target ${app_targets})
    get_target_property(type ${target} TYPE)
    if(type STREQUAL "EXECUTABLE")
      install(PROGRAMS $<TARGET_FILE:${target}> TYPE BIN RENAME axilb-${target})
    endif()
  endforeach()

  if(AXILB_BUILD_PERF)
    install(PROGRAMS $<TARGET_FILE:throughput> TYPE BIN RENAME axilb-throughput)
  endif()

  # Drawing needs only the package's Python, and not its compiled part.
  install(DIRECTORY core/python/axilb DESTINATION ${data_folder} PATTERN __pycache__ EXCLUDE)
  install(DIRECTORY apps/cases DESTINATION ${data_folder})
  install(PROGRAMS cmake/python_for_plots.sh DESTINATION ${data_folder})
  file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/axilb)
  configure_file(cmake/axilb-plot.in package/axilb-plot @ONLY)
  install(PROGRAMS ${PROJECT_BINARY_DIR}/package/axilb-plot TYPE BIN)
endif()
