# Every source file here is an app of its name.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source ${sources})
  cmake_path(GET source STEM app)
  add_executable(${app} ${source})
  axilb_target_defaults(${app})
  target_link_libraries(${app} PRIVATE axilb_run)
endforeach()

if(TARGET simulate)
  target_link_libraries(simulate PRIVATE axilb_case)
endif()
