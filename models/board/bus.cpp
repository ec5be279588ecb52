#include "tm16sim/bus.hpp"

#include "models/board/bus_core.hpp"
#include "tm16sim/chip.hpp"

namespace tm16sim {
namespace {

Wire& strobe_wire(BusCore& bus, int strobe) {
  const int strobes = static_cast<int>(bus.stb.size());
  if (strobe < 0 || strobe >= strobes) {
    throw std::invalid_argument(fmt::format(
        "the bus has no strobe {}: BusConfig::strobes is {}, and they count from 0", strobe, strobes));
  }
  return bus.stb[strobe];
}

}  // namespace

Bus::Bus(const sc_core::sc_module_name& name, const BusConfig& config) : sc_module(name) {
  require_picosecond_resolution();
  if (config.strobes < 1 || !(config.pullup_ohms >= 0) || !(config.capacitance_farads >= 0)) {
    throw std::invalid_argument("a bus needs a strobe, and a pull-up and capacitance that are not negative");
  }
  core_ = std::make_unique<BusCore>(config);
}

Bus::~Bus() = default;

void Bus::drive_stb(const sc_dt::sc_logic& level, int strobe) {
  strobe_wire(*core_, strobe).write(level);
}
void Bus::drive_clk(const sc_dt::sc_logic& level) {
  core_->clk.write(level);
}
void Bus::drive_dio(const sc_dt::sc_logic& level) {
  core_->written_line.drive(level.value());
}
void Bus::set_host_pullup(double ohms) {
  core_->read_line().set_host_pullup(ohms);
}
void Bus::set_power(bool on) {
  core_->vdd.write(on);
}

bool Bus::sample() {
  for (const auto& listener : core_->sample_listeners) listener();
  return core_->read_line().reads_high();
}

const sc_core::sc_signal_in_if<sc_dt::sc_logic>& Bus::stb(int strobe) const {
  return strobe_wire(*core_, strobe);
}
const sc_core::sc_signal_in_if<sc_dt::sc_logic>& Bus::clk() const {
  return core_->clk;
}
const sc_core::sc_signal_in_if<sc_dt::sc_logic>& Bus::dio() const {
  return core_->written_line.level;
}
const sc_core::sc_signal_in_if<sc_dt::sc_logic>& Bus::dout() const {
  return core_->read_line().level;
}

// Here and not in chip.cpp, so that the chip's own sources know nothing of boards.
void Chip::connect(Bus& bus, int strobe) {
  stb(bus.stb(strobe));
  clk(bus.clk());
  din(bus.dio());
  dout(bus.core().read_line().chip_outputs.at(strobe));
  vdd(bus.core().vdd);
}

}  // namespace tm16sim
