#include "src/capture/volts/swing_meter.hpp"

#include <algorithm>

namespace tm16sim::capture {

void SwingMeter::add(double volts, std::uint64_t samples) {
  // Scopes mark a sample that is off the screen with a value such as 9.9e37.
  if (!(volts >= kLowestVolts && volts <= kHighestVolts)) return;
  Bin& bin = bins_[static_cast<std::size_t>((volts - kLowestVolts) * kBinsPerVolt)];
  bin.count += samples;
  bin.sum += volts * static_cast<double>(samples);
  count_ += samples;
}

Swing SwingMeter::swing() const {
  if (count_ == 0) return {};
  const std::uint64_t spikes = std::min<std::uint64_t>(8, count_ / 200);
  const std::size_t middle = (bin_of_rank(spikes) + bin_of_rank(count_ - 1 - spikes)) / 2;
  std::uint64_t below = 0;
  for (std::size_t i = 0; i <= middle; ++i) below += bins_[i].count;
  return {volts_of_rank(below / 2), volts_of_rank(std::min(count_ - 1, below + (count_ - below) / 2))};
}

std::size_t SwingMeter::bin_of_rank(std::uint64_t rank) const {
  std::size_t index = 0;
  for (; bins_[index].count <= rank; ++index) rank -= bins_[index].count;
  return index;
}

double SwingMeter::volts_of_rank(std::uint64_t rank) const {
  const Bin& bin = bins_[bin_of_rank(rank)];
  return bin.sum / static_cast<double>(bin.count);
}

}  // namespace tm16sim::capture
