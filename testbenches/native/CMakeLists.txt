tm16sim_add_driver(awkward awkward.c)
tm16sim_add_sketch(dialect dialect)
foreach(program awkward dialect)
  tm16sim_own_target(${program})
endforeach()

set(library ${PROJECT_SOURCE_DIR}/testbenches/examples/native/LedAndKey)
tm16sim_add_test(native_test SOURCES mcu_test.cpp program_test.cpp ${library}/LedAndKey.cpp
                 LIBRARIES tm16sim::arduino tm16sim_systemc_main tm16sim_workspace)
target_include_directories(native_test PRIVATE ${library})
target_compile_definitions(native_test PRIVATE
  PROGRAM_FOLDERS="$<TARGET_FILE_DIR:awkward>:$<TARGET_FILE_DIR:show_keys>")
add_dependencies(native_test awkward dialect plain_c show_keys show_keys_repaired)
