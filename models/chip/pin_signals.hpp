// One sc_logic signal for each SEG, GRID and K pin. They cost time, so they run only if a bench asks for one.
#pragma once

#include <array>
#include <vector>

#include "models/chip/chip_core.hpp"

namespace tm16sim {

class PinSignals : public sc_core::sc_module {
 public:
  PinSignals(const sc_core::sc_module_name& name, ChipCore& chip);

  sc_core::sc_signal<sc_dt::sc_logic>& output(const Pin& pin);
  void drive_k_from(int line, const sc_core::sc_signal_in_if<sc_dt::sc_logic>& signal);

 private:
  SC_HAS_PROCESS(PinSignals);
  void before_end_of_elaboration() override;
  void copy_outputs();
  void copy_inputs();

  ChipCore& chip_;
  std::vector<Pin> pins_;
  sc_core::sc_vector<sc_core::sc_signal<sc_dt::sc_logic>> signals_;
  std::vector<std::size_t> wanted_;
  std::array<const sc_core::sc_signal_in_if<sc_dt::sc_logic>*, kKeyLines> k_inputs_{};
  bool elaborated_ = false;
};

}  // namespace tm16sim
