add_executable(simavr_alone simavr_alone.cpp)
tm16sim_own_target(simavr_alone)
target_link_libraries(simavr_alone PRIVATE PkgConfig::simavr)

find_program(AVR_GCC avr-gcc REQUIRED)
add_custom_command(OUTPUT busy.elf
  COMMAND ${AVR_GCC} -mmcu=atmega328p -Os -I${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/busy.c -o busy.elf
  DEPENDS busy.c ${PROJECT_SOURCE_DIR}/testbenches/avr/firmware/driver.h VERBATIM)
add_custom_target(avr_benchmark DEPENDS busy.elf)
add_dependencies(avr_benchmark simavr_alone tm16sim-avr)
add_dependencies(benchmarks avr_benchmark)
