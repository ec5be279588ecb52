add_library(tm16sim_sim STATIC bench.cpp result.cpp)
tm16sim_own_target(tm16sim_sim)
target_link_libraries(tm16sim_sim PUBLIC tm16sim_board)
