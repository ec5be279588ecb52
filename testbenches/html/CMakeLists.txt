# Debian's Selenium is installed for the system's Python, which need not be the first on PATH.
find_program(first_python python3 NO_CACHE REQUIRED)
execute_process(COMMAND ${first_python} -c "import selenium" RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
if(status EQUAL 0)
  set(python ${first_python})
else()
  set(python /usr/bin/python3)
endif()

add_test(NAME html COMMAND ${python} -B ${CMAKE_CURRENT_SOURCE_DIR}/html_test.py $<TARGET_FILE:tm16sim>)
set_tests_properties(html PROPERTIES TIMEOUT 900)
