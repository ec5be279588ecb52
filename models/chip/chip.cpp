#include "tm16sim/chip.hpp"

#include "models/chip/chip_core.hpp"
#include "models/chip/pin_signals.hpp"

namespace tm16sim {
namespace {

Pin pin_named(const Part& part, std::string_view name) {
  const auto pin = find_pin(part, name);
  if (!pin)
    throw std::invalid_argument(fmt::format("the {} has no SEG, GRID or K pin '{}'", part.name, name));
  return *pin;
}

}  // namespace

Chip::Chip(const sc_core::sc_module_name& name, std::string_view part, std::uint32_t fosc_hz)
    : sc_module(name) {
  require_picosecond_resolution();
  const Part& chosen = part_named(part);
  core_ = std::make_unique<ChipCore>(chosen, fosc_hz != 0 ? fosc_hz : chosen.fosc_hz);
  pins_ = std::make_unique<PinSignals>("pins", *core_);
  core_->shift_register.stb(stb);
  core_->shift_register.clk(clk);
  core_->shift_register.din(din);
  core_->shift_register.dout(dout);
  core_->power_on_reset.vdd(vdd);
}

Chip::~Chip() = default;

const sc_core::sc_signal_in_if<sc_dt::sc_logic>& Chip::pin(std::string_view name) {
  return pins_->output(pin_named(core_->part, name));
}

void Chip::connect_k(std::string_view name, const sc_core::sc_signal_in_if<sc_dt::sc_logic>& signal) {
  const Pin input = pin_named(core_->part, name);
  if (input.k < 0) throw std::invalid_argument(fmt::format("'{}' is not a K pin", name));
  pins_->drive_k_from(input.k, signal);
}

void Chip::trace_all(sc_core::sc_trace_file* file) {
  const auto add = [this, file](const auto& value, const std::string& label) {
    sc_core::sc_trace(file, value, fmt::format("{}.{}", name(), label));
  };
  add(stb, "STB");
  add(clk, "CLK");
  add(din, "DIN");
  add(dout, "DOUT");
  for (const Pin& each : pinout(core_->part)) add(pins_->output(each), each.name);
  const Registers& registers = core_->decoder.registers();
  add(registers.display_on, "display_on");
  add(registers.brightness, "brightness");
  add(registers.mode, "mode");
  add(registers.address, "address");
  add(registers.fixed_address, "fixed_address");
  add(registers.read_mode, "read_mode");
  for (int address = 0; address < core_->part.ram_bytes; ++address) {
    add(core_->ram.traceable(address), fmt::format("ram_{:02x}", address));
  }
}

std::optional<std::uint8_t> Chip::ram(int address) const {
  if (address < 0 || address >= core_->part.ram_bytes) {
    throw std::out_of_range(fmt::format("the {} has no RAM address {}", core_->part.name, address));
  }
  return core_->ram.bytes()[address];
}

bool Chip::display_on() const {
  return core_->decoder.registers().display_on;
}
int Chip::brightness() const {
  return core_->decoder.registers().brightness;
}
int Chip::grids() const {
  return core_->grids();
}
sc_core::sc_time Chip::frame() const {
  return to_sc_time(core_->frame());
}

}  // namespace tm16sim
