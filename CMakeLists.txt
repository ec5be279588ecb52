cmake_minimum_required(VERSION 3.22)
project(tm16sim VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Timing checker and SystemC model for Titan Micro LED-driver and key-scan chips")

option(TM16SIM_PROGRAMS "Build the programs" ${PROJECT_IS_TOP_LEVEL})
option(TM16SIM_INSTALL "Add the install and packaging rules" ${PROJECT_IS_TOP_LEVEL})
option(TM16SIM_TESTS "Build the testbenches" OFF)
option(TM16SIM_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

# SystemC checks at link time that it and its users were built to the same standard.
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME main)
include(GNUInstallDirs)
include(models/cmake/own_target.cmake)
include(models/cmake/tm16simDriver.cmake)
include(models/cmake/tm16simSystemC.cmake)
find_package(fmt REQUIRED)

add_subdirectory(models)
if(TM16SIM_PROGRAMS OR TM16SIM_TESTS)
  add_subdirectory(src)
endif()
if(TM16SIM_INSTALL)
  include(models/cmake/install.cmake)
endif()
if(TM16SIM_TESTS)
  enable_testing()
  add_subdirectory(testbenches)
endif()
