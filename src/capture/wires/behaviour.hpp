// Tells STB, CLK and DIO apart by what they do, with their names as further evidence.
#pragma once

#include <vector>

#include "src/capture/wires/candidates.hpp"

namespace tm16sim::capture {

/// The readings that no other beats: none, one, or several that the user must choose between.
std::vector<ByRole<Wire>> best_readings(Recording& recording, const Request& request,
                                        std::vector<Candidate> candidates);

}  // namespace tm16sim::capture
