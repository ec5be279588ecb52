// Lays a transfer out in time and plays it, with the faults that tm16sim::Host does not offer.
#pragma once

#include <optional>
#include <vector>

#include "models/kernel/signals.hpp"
#include "models/kernel/time.hpp"
#include "tm16sim/host.hpp"

namespace tm16sim {

struct TransferPlan {
  /// An extra high pulse in the middle of one clock's low phase.
  struct Glitch {
    std::size_t clock;  ///< from 0, over the written and then the read bits
    Picos width;
  };

  std::vector<bool> written;  ///< in the order sent
  std::size_t read_bits = 0;
  std::optional<Glitch> glitch;
  int strobe = 0;

  void add_byte(std::uint8_t byte) {
    for (int bit = 0; bit < 8; ++bit) written.push_back((byte >> bit & 1) != 0);
  }
};

class HostPlayer {
 public:
  /// Returns the complete bytes that the host read.
  static std::vector<std::uint8_t> play(Host& host, const TransferPlan& plan);
};

}  // namespace tm16sim
