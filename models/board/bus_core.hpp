// The wires behind tm16sim::Bus.
#pragma once

#include <memory>

#include "models/board/data_line.hpp"
#include "tm16sim/bus.hpp"

namespace tm16sim {

class BusCore {
 public:
  explicit BusCore(const BusConfig& config)
      : stb("stb", config.strobes),
        written_line("dio", config.pullup_ohms, config.capacitance_farads, config.strobes),
        separate_line_(config.separate_dout
                           ? std::make_unique<DataLine>("dout", config.pullup_ohms, config.capacitance_farads,
                                                        config.strobes)
                           : nullptr) {
    for (Wire& strobe : stb) strobe.write(sc_dt::SC_LOGIC_Z);
    clk.write(sc_dt::SC_LOGIC_Z);
  }

  /// The line that the chips drive and the host reads.
  DataLine& read_line() { return separate_line_ ? *separate_line_ : written_line; }

  sc_core::sc_vector<Wire> stb;
  Wire clk{"clk"};
  SharedSignal<bool> vdd{"vdd", true};
  DataLine written_line;
  std::vector<std::function<void()>> sample_listeners;

 private:
  std::unique_ptr<DataLine> separate_line_;
};

}  // namespace tm16sim
