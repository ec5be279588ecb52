// The model counts in picoseconds, which is SystemC's default resolution.
#pragma once

#include <limits>
#include <stdexcept>
#include <systemc>

#include "models/text/units.hpp"

namespace tm16sim {

constexpr Picos kNever = std::numeric_limits<Picos>::max();

inline Picos to_picos(const sc_core::sc_time& time) {
  return static_cast<Picos>(time.value());
}
inline sc_core::sc_time to_sc_time(Picos time) {
  return sc_core::sc_time::from_value(time);
}
inline Picos now() {
  return to_picos(sc_core::sc_get_curr_simcontext()->time_stamp());
}

inline void require_picosecond_resolution() {
  if (sc_core::sc_time(1, sc_core::SC_NS).value() != kNanosecond) {
    throw std::logic_error("tm16sim needs SystemC's default time resolution of 1 ps");
  }
}

inline bool inside_process() {
  return sc_core::sc_is_running() && sc_core::sc_get_status() == sc_core::SC_RUNNING;
}

/// Lets time pass, from an SC_THREAD or from outside the kernel. Does nothing if `time` has come.
inline void advance_to(Picos time) {
  if (time <= now()) return;
  if (inside_process()) {
    sc_core::wait(to_sc_time(time - now()));
  } else {
    sc_core::sc_start(to_sc_time(time - now()));
  }
}

/// Lets the changes of this instant run through the model.
inline void settle() {
  if (inside_process()) {
    // A thread cannot wait for the others to finish: two that did would wait for each other.
    constexpr int kLongestChain = 4;
    for (int delta = 0; delta < kLongestChain; ++delta) sc_core::wait(sc_core::SC_ZERO_TIME);
    return;
  }
  if (!sc_core::sc_start_of_simulation_invoked()) sc_core::sc_start(sc_core::SC_ZERO_TIME);
  while (sc_core::sc_pending_activity_at_current_time()) sc_core::sc_start(sc_core::SC_ZERO_TIME);
}

}  // namespace tm16sim
