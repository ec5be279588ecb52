add_subdirectory(base)
add_subdirectory(input)
add_subdirectory(capture)
