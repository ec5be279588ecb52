add_test(NAME docs COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/docs_test.py $<TARGET_FILE:tm16sim>)
