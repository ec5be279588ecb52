// Pulses the KS pins in the key slot, samples K at the end of each pulse, and latches a finished scan.
#pragma once

#include "models/chip/oscillator.hpp"
#include "models/chip/output_pads.hpp"
#include "models/parts/keys.hpp"

namespace tm16sim {

class KeyScanner : public sc_core::sc_module {
 public:
  sc_core::sc_in<Pins> k{"k"};

  KeyScanner(const sc_core::sc_module_name& name, const Part& part, const Oscillator& oscillator,
             OutputPads& pads);

  void reset();

  /// The key slot of a frame (counted from 0 at power-on) starts now, at `cycle`.
  void start_slot(Cycle cycle, std::int64_t frame);

  KeyBits latched() const { return latched_; }

 private:
  SC_HAS_PROCESS(KeyScanner);
  void step();
  void start_pulse();
  void sample();

  const KeyLayout& layout_;
  const Oscillator& oscillator_;
  OutputPads& pads_;
  sc_core::sc_event wake_;

  Cycle cycle_ = 0;  // of the next step
  Cycle slot_end_ = 0;
  int source_ = 0;  // from 0; the pulse is over when it reaches source_end_
  int source_end_ = 0;
  bool last_frame_of_scan_ = false;
  KeyBits scanned_ = 0;
  KeyBits latched_ = 0;
};

}  // namespace tm16sim
