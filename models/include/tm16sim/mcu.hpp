// Puts the calls of <tm16sim/gpio.h>, and so of Arduino.h, on a bus.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <systemc>
#include <vector>

#include "tm16sim/gpio.h"

namespace tm16sim {

class Bus;
class McuCore;

/// The driver's own numbers for its pins.
struct McuPins {
  std::vector<int> stb;  ///< one for each of the bus's strobes
  int clk = -1;
  int dio = -1;
  std::optional<int> dout{};  ///< only for a bus with a separate DOUT
};

/// There is one at a time. While it lives, call the driver from sc_main or from one SC_THREAD. Calls that
/// came before it, as from global constructors, are played first.
class Mcu {
 public:
  /// Throws std::invalid_argument if the pins do not fit the bus, or the call time is under 1 ns.
  Mcu(Bus& bus, const McuPins& pins, const sc_core::sc_time& call_time);
  ~Mcu();

  /// For a driver that may never return. False if it was still running after `limit`: it is then dropped in
  /// the middle of a call, and its local objects are not destroyed.
  bool run_for(const sc_core::sc_time& limit, const std::function<void()>& driver);

  /// For tm16sim's own code; not part of the interface.
  McuCore& core() const { return *core_; }

 private:
  std::unique_ptr<McuCore> core_;
};

}  // namespace tm16sim
