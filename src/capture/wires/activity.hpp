// How busy each wire is, and which wires are copies of each other.
#pragma once

#include <cstdint>
#include <vector>

#include "src/capture/wires/wire.hpp"

namespace tm16sim::capture {

struct Activity {
  std::uint64_t edges = 0;        ///< between low and high; a floating line is high
  std::uint64_t fingerprint = 0;  ///< the same for wires that are low and high at the same times
  Level level = Level::unknown;

  void add(const Change& change);
};

/// Probes for a look at wires whose part is not settled. A line in volts is judged by its own swing.
std::vector<Probe> survey_probes(const Contents& contents, const Request& request,
                                 const std::vector<Wire>& wires);

/// Takes one pass. `also` hears the same changes, if it is given.
std::vector<Activity> measure_activity(Recording& recording, const std::vector<Probe>& probes,
                                       const ChangeLog::Listener& also = {}, Extent* extent = nullptr);

}  // namespace tm16sim::capture
