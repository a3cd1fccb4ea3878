# libcsv and libmagic bring no CMake files. This makes the targets axilb::csv and axilb::magic, and is installed too.
foreach(name csv magic)
  if(NOT TARGET axilb::${name})
    find_library(axilb_${name}_library ${name} REQUIRED)
    find_path(axilb_${name}_headers ${name}.h REQUIRED)
    add_library(axilb::${name} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(axilb::${name} PROPERTIES IMPORTED_LOCATION ${axilb_${name}_library}
                                                    INTERFACE_INCLUDE_DIRECTORIES ${axilb_${name}_headers})
  endif()
endforeach()
