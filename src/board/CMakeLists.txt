# Header-only, so that what links our libraries needs no toml++.
find_path(TM16SIM_TOML_INCLUDE_DIR toml++/toml.h REQUIRED)

add_library(tm16sim_board STATIC board.cpp board_file.cpp lookup.cpp)
tm16sim_own_target(tm16sim_board)
target_include_directories(tm16sim_board SYSTEM PRIVATE ${TM16SIM_TOML_INCLUDE_DIR})
# toml++ asserts on some malformed files that it goes on to reject properly.
target_compile_definitions(tm16sim_board PRIVATE NDEBUG TOML_ENABLE_FORMATTERS=0)
target_link_libraries(tm16sim_board PUBLIC tm16sim_model tm16sim_base PRIVATE tm16sim_input)
