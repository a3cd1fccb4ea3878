# libcsv brings no CMake files. This makes the target axilb::csv, and is installed too.
if(NOT TARGET axilb::csv)
  find_library(axilb_csv_library csv REQUIRED)
  find_path(axilb_csv_headers csv.h REQUIRED)
  add_library(axilb::csv UNKNOWN IMPORTED GLOBAL)
  set_target_properties(axilb::csv PROPERTIES IMPORTED_LOCATION ${axilb_csv_library}
                                              INTERFACE_INCLUDE_DIRECTORIES ${axilb_csv_headers})
endif()
