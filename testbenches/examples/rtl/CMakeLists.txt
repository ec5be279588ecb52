find_package(verilator REQUIRED HINTS $ENV{VERILATOR_ROOT})

add_library(verilated_controller STATIC)
verilate(verilated_controller SYSTEMC SOURCES pads.v controller.v PREFIX Vpads VERILATOR_ARGS -Wall)
target_link_libraries(verilated_controller PUBLIC SystemC::systemc)
# The run is short, and Verilator's own library is slow to optimise.
target_compile_options(verilated_controller PRIVATE -O0)

add_executable(rtl_bench rtl_bench.cpp)
tm16sim_own_target(rtl_bench)
# As system headers, Verilator's are exempt from our warnings and from clang-tidy.
target_include_directories(rtl_bench SYSTEM PRIVATE
                           $<TARGET_PROPERTY:verilated_controller,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(rtl_bench PRIVATE verilated_controller tm16sim::model)

add_test(NAME example.rtl COMMAND rtl_bench 10)
set_tests_properties(example.rtl PROPERTIES FAIL_REGULAR_EXPRESSION "(warning|error)\\[")
add_test(NAME example.rtl_too_fast COMMAND rtl_bench 2)
set_tests_properties(example.rtl_too_fast PROPERTIES PASS_REGULAR_EXPRESSION
  "error.PWCLK.*error.early-sample.: key bit 0 was read 200 ns after.*FAIL: display \"1234\", keys 0\n$")
