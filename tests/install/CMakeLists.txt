# A project that uses axilb: an installed one, or with -DAXILB_REPOSITORY=URL one that it fetches and builds.
cmake_minimum_required(VERSION 3.22)
project(drop LANGUAGES CXX)

if(AXILB_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(axilb GIT_REPOSITORY ${AXILB_REPOSITORY} GIT_TAG ${AXILB_TAG})
  FetchContent_MakeAvailable(axilb)
elseif(NOT TARGET axilb::axilb)
  find_package(axilb 1.0 REQUIRED)
endif()

add_executable(drop main.cpp)
target_link_libraries(drop PRIVATE axilb::axilb)

add_executable(own_feature feature.cpp)
target_link_libraries(own_feature PRIVATE axilb::axilb)

# Copies of axilb's own apps, if any were put here.
file(GLOB apps apps/*.cpp)
foreach(source ${apps})
  cmake_path(GET source STEM app)
  add_executable(${app} ${source})
  target_link_libraries(${app} PRIVATE axilb::app)
endforeach()
