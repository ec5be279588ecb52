#pragma once

#include <memory>
#include <string>
#include <vector>

#include "src/capture/core/recording.hpp"

namespace tm16sim::capture {

/// One recording from the tables of a scope that saves a file for each channel.
std::unique_ptr<Recording> open_channel_files(const std::vector<std::string>& paths, const Request& request);

}  // namespace tm16sim::capture
