tm16sim_add_test(base_test SOURCES quantity_test.cpp text_test.cpp LIBRARIES tm16sim_base GTest::gtest_main)
