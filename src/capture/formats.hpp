#pragma once

#include <memory>

#include "src/capture/core/recording.hpp"

namespace tm16sim::capture {

/// Opens `request.path` with the reader that its content calls for.
std::unique_ptr<Recording> open_recording(const Request& request);

}  // namespace tm16sim::capture
