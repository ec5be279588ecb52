// Where a line in volts counts as low and as high.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/capture/core/recording.hpp"

namespace tm16sim::capture {

/// Whether the channel moves between two levels, and does not just rest in its noise.
bool switches(const Contents& contents, std::uint32_t channel);

/// At `threshold` if there is one, else at 0.3 and 0.7 of the channel's own swing.
Thresholds own_thresholds(const Contents& contents, std::uint32_t channel, std::optional<double> threshold);

struct BusLine {
  std::string label;  ///< "CLK ('CH2')"
  Probe probe;
};

struct SupplyReport {
  std::vector<std::string> notes, below_vih, above_vil;
};

/// Gives those of the bus's lines that are in volts the chip's thresholds: 0.3 and 0.7 VDD.
SupplyReport apply_supply(const Contents& contents, const Request& request, std::vector<BusLine>& lines);

}  // namespace tm16sim::capture
