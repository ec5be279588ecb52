#pragma once

#include <memory>
#include <string>
#include <vector>

#include "src/base/error.hpp"
#include "src/input/byte_source.hpp"

namespace tm16sim {

/// What a program on the PATH prints, started without a shell and with `input` as its standard input.
/// Null if it cannot be started. Reading throws `failure` at the end if the program did not succeed.
std::unique_ptr<ByteSource> program_output(std::vector<std::string> command, int input, InputError failure);

}  // namespace tm16sim
