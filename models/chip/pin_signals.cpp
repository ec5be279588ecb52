#include "models/chip/pin_signals.hpp"

#include <algorithm>

namespace tm16sim {
namespace {

void require_elaboration(bool elaborated) {
  if (elaborated) throw std::logic_error("ask for a chip's pins before the simulation starts");
}

}  // namespace

PinSignals::PinSignals(const sc_core::sc_module_name& name, ChipCore& chip)
    : sc_module(name), chip_(chip), pins_(pinout(chip.part)), signals_("pin", pins_.size()) {}

sc_core::sc_signal<sc_dt::sc_logic>& PinSignals::output(const Pin& pin) {
  std::size_t index = 0;
  while (pins_[index].name != pin.name) ++index;
  if (std::find(wanted_.begin(), wanted_.end(), index) == wanted_.end()) {
    require_elaboration(elaborated_);
    wanted_.push_back(index);
  }
  return signals_[index];
}

void PinSignals::drive_k_from(int line, const sc_core::sc_signal_in_if<sc_dt::sc_logic>& signal) {
  require_elaboration(elaborated_);
  k_inputs_[line] = &signal;
}

void PinSignals::before_end_of_elaboration() {
  elaborated_ = true;
  if (!wanted_.empty()) {
    SC_METHOD(copy_outputs);
    sensitive << chip_.pads.seg << chip_.pads.grid << chip_.k;
  }
  if (k_inputs_ != decltype(k_inputs_){}) {
    SC_METHOD(copy_inputs);
    for (const auto* input : k_inputs_) {
      if (input != nullptr) sensitive << input->value_changed_event();
    }
  }
}

void PinSignals::copy_outputs() {
  const PinBanks banks = chip_.pins();
  for (const std::size_t index : wanted_) {
    const Level level = pins_[index].level(banks);
    if (level != signals_[index].read().value()) signals_[index].write(sc_dt::sc_logic(level));
  }
}

void PinSignals::copy_inputs() {
  Pins k{chip_.k.read().present};
  for (int line = 0; line < kKeyLines; ++line) {
    if (k_inputs_[line] != nullptr && k_inputs_[line]->read().value() == kHigh) k.high |= 1 << line;
  }
  k.low = k.present & ~k.high;
  chip_.k.write(k);
}

}  // namespace tm16sim
