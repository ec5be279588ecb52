#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "src/capture/core/recording.hpp"
#include "src/capture/timing/snapper.hpp"

namespace tm16sim::capture {

/// Makes the last pass over a recording on a thread of its own, a few batches ahead of the reader.
/// `probes` are STB, CLK and DIO, then DOUT and Probe::kBetween on DIO where `description` has them.
/// `ending` is what is known of it already.
std::unique_ptr<BusCapture> stream_bus(std::unique_ptr<Recording> recording, std::vector<Probe> probes,
                                       Description description, Ending ending,
                                       std::optional<Snapper> snapper);

}  // namespace tm16sim::capture
