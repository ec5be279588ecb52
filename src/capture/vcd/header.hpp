// The declarations at the start of a VCD.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "src/capture/core/recording.hpp"
#include "src/capture/vcd/words.hpp"

namespace tm16sim::capture {

struct VcdHeader {
  std::vector<Signal> signals;
  std::unordered_map<std::string, std::uint32_t> channel_of_id;
  std::optional<long double> timescale;  ///< in picoseconds
  std::string version, comments;
};

/// Reads up to the first value or time.
VcdHeader read_vcd_header(Words& words);

}  // namespace tm16sim::capture
