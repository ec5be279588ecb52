#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <systemc>

namespace tm16sim {

/// A signal that several processes, or sc_main, may write.
template <class T>
using SharedSignal = sc_core::sc_signal<T, sc_core::SC_UNCHECKED_WRITERS>;

using Wire = SharedSignal<sc_dt::sc_logic>;

template <class T>
using OptionalIn = sc_core::sc_port<sc_core::sc_signal_in_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

using Level = sc_dt::sc_logic_value_t;
constexpr Level kLow = sc_dt::Log_0;
constexpr Level kHigh = sc_dt::Log_1;
constexpr Level kFloating = sc_dt::Log_Z;
constexpr Level kUnknown = sc_dt::Log_X;

/// What an input makes of a level: a floating line is taken to be pulled up.
constexpr Level as_input(Level level) {
  return level == kFloating ? kHigh : level;
}

constexpr char level_letter(Level level) {
  return "01zx"[level];
}

/// A bank of four-valued pins in one signal, so that a slot change is one update and not sixteen.
/// Bit 0 is SEG1, GRID1 or K0. A pin in neither `high` nor `low` floats; one in both is unknown.
struct Pins {
  std::uint16_t present = 0;  ///< a shared pin is present in the bank of its current role
  std::uint16_t high = 0;
  std::uint16_t low = 0;

  std::uint16_t known_high() const { return high & ~low; }
  std::uint16_t known_low() const { return low & ~high; }
  std::uint16_t unknown() const { return high & low; }

  Level operator[](int bit) const {
    constexpr Level kLevels[] = {kFloating, kLow, kHigh, kUnknown};
    return kLevels[(high >> bit & 1) << 1 | (low >> bit & 1)];
  }
  bool operator==(const Pins& other) const {
    return high == other.high && low == other.low && present == other.present;
  }
};

inline std::ostream& operator<<(std::ostream& out, const Pins& pins) {
  for (int bit = 15; bit >= 0; --bit) {
    if ((pins.present >> bit & 1) != 0) out << level_letter(pins[bit]);
  }
  return out;
}

inline void sc_trace(sc_core::sc_trace_file* file, const Pins& pins, const std::string& name) {
  sc_core::sc_trace(file, pins.high, name + ".high");
  sc_core::sc_trace(file, pins.low, name + ".low");
}

}  // namespace tm16sim
