// How closely a capture knows its intervals.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/capture/core/recording.hpp"

namespace tm16sim::capture {

struct Resolution {
  Picos step = 0;
  bool is_bound = false;
  std::string note;                     ///< where it came from
  std::optional<double> grid_period{};  ///< in picoseconds, if the times should go through a Snapper
};

/// From the user, else from the file, else from a pass over the times at which `probes` change.
Resolution find_resolution(Recording& recording, const Request& request, const std::vector<Probe>& probes);

}  // namespace tm16sim::capture
