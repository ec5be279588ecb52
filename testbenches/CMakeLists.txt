find_package(GTest REQUIRED)
include(GoogleTest)

# tm16sim_add_test(NAME SOURCES ... LIBRARIES ...): a GoogleTest program, each of its tests known to CTest.
function(tm16sim_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  tm16sim_own_target(${name})
  # Test bodies run once, so optimising them only slows the build.
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 300)
endfunction()

add_subdirectory(support)

add_subdirectory(avr)
add_subdirectory(base)
add_subdirectory(capture)
add_subdirectory(docs)
add_subdirectory(examples/library)
add_subdirectory(examples/native)
add_subdirectory(examples/rtl)
add_subdirectory(fuzz)
add_subdirectory(html)
add_subdirectory(models)
add_subdirectory(native)
add_subdirectory(package)
add_subdirectory(program)
add_subdirectory(scenarios)
if(CMAKE_BUILD_TYPE STREQUAL Release)
  add_subdirectory(benchmarks)
endif()
