// Plays a capture's samples onto the bench's wires.
#pragma once

#include "src/capture/capture.hpp"
#include "src/sim/bench.hpp"

namespace tm16sim {

/// `first` is what the capture's first read() gave.
void replay(capture::BusCapture& capture, const std::vector<capture::BusSample>& first, Bench& bench);

}  // namespace tm16sim
