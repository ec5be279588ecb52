// The times and values that follow a VCD's declarations.
#pragma once

#include <string>
#include <vector>

#include "src/capture/vcd/header.hpp"

namespace tm16sim::capture {

/// Does Recording::read(). `tick` is the unit of the file's times, in picoseconds.
std::string read_vcd_body(Words& words, const VcdHeader& header, long double tick,
                          const std::vector<Probe>& probes, ChangeLog& log);

}  // namespace tm16sim::capture
