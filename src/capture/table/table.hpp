// CSV and its relatives, from logic analysers and from oscilloscopes.
#pragma once

#include <memory>

#include "src/capture/core/recording.hpp"
#include "src/input/input_file.hpp"

namespace tm16sim::capture {

std::unique_ptr<Recording> open_table(std::unique_ptr<InputFile> file, const Request& request);

}  // namespace tm16sim::capture
