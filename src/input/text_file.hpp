#pragma once

#include <cstddef>
#include <string>

namespace tm16sim {

/// A whole small file ("-" is standard input) as UTF-8 with LF line ends. A byte-order mark is dropped and
/// UTF-16 is decoded; other stray bytes are kept. Throws InputError if it is longer than `max_bytes`.
std::string read_text_file(const std::string& path, std::size_t max_bytes);

}  // namespace tm16sim
