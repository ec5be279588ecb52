// The switches between the KS and K pins, behind tm16sim::KeyMatrix.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "models/kernel/signals.hpp"
#include "models/parts/keys.hpp"

namespace tm16sim {

class KeySwitches : public sc_core::sc_module {
 public:
  sc_core::sc_in<Pins> seg{"seg"};
  sc_core::sc_out<Pins> k{"k"};

  /// SEG pins that another SEG pin feeds through two held keys.
  sc_core::sc_signal<Pins> backfeed{"backfeed"};

  /// Called when a press joins two SEG pins.
  std::vector<std::function<void(Key held, Key pressed)>> bridge_listeners;

  KeySwitches(const sc_core::sc_module_name& name, const Part& part, bool diodes);

  const Part& part() const { return part_; }
  void set(Key key, bool pressed);

 private:
  struct Reach {
    std::uint16_t segs, lines;
  };

  SC_HAS_PROCESS(KeySwitches);
  void conduct();
  Reach reach(std::uint16_t segs) const;

  const Part& part_;
  bool diodes_;
  std::uint16_t lines_;
  std::array<std::uint16_t, kKeyLines> held_{};  // for each K line, its KS pins
  sc_core::sc_event keys_changed_;
  sc_core::sc_event_or_list keys_or_seg_changed_;
};

}  // namespace tm16sim
