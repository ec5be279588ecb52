foreach(example first_bench two_chips)
  add_executable(${example} ${example}.cpp)
  tm16sim_own_target(${example})
  target_link_libraries(${example} PRIVATE tm16sim::model)
  add_test(NAME example.${example} COMMAND ${example})
endforeach()
set_tests_properties(example.two_chips PROPERTIES
                     PASS_REGULAR_EXPRESSION "left shows 1, keys 0; right shows 2, keys 1\n$")
