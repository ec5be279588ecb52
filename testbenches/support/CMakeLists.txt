add_library(tm16sim_systemc_main OBJECT systemc_main.cpp)
tm16sim_own_target(tm16sim_systemc_main)
target_link_libraries(tm16sim_systemc_main PUBLIC SystemC::systemc GTest::gtest)

add_library(tm16sim_workspace STATIC workspace.cpp)
tm16sim_own_target(tm16sim_workspace)
target_compile_definitions(tm16sim_workspace PRIVATE TM16SIM_BINARY_DIR="${PROJECT_BINARY_DIR}"
                                                     TM16SIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
