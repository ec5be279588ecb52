#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "src/capture/core/recording.hpp"
#include "src/capture/timing/snapper.hpp"

namespace tm16sim::capture {

/// Makes the last pass over a recording on a thread of its own, a few batches ahead of the reader.
/// `probes` are STB, CLK and DIO, and then DOUT if there is one.
std::unique_ptr<BusCapture> stream_bus(std::unique_ptr<Recording> recording, std::vector<Probe> probes,
                                       Description description, std::vector<std::string> below_vih,
                                       std::optional<Snapper> snapper);

}  // namespace tm16sim::capture
