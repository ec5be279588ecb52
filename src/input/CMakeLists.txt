find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
find_package(PkgConfig REQUIRED)
# Debian's CMake package for libzip names tools that are packaged separately.
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)

add_library(tm16sim_input STATIC
  byte_source.cpp descriptor.cpp encoding.cpp gzip.cpp input_file.cpp program_output.cpp progress.cpp
  text_file.cpp text_reader.cpp zip_archive.cpp)
tm16sim_own_target(tm16sim_input)
target_link_libraries(tm16sim_input PUBLIC tm16sim_base PRIVATE ZLIB::ZLIB Iconv::Iconv PkgConfig::libzip)
