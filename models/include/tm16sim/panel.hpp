// The LEDs on a chip's SEG and GRID pins. It shows what the pins did in the last frame, so let two frames
// pass after a change. Not modelled: currents, colours, and the dimming of LEDs that share a pin.
#pragma once

#include <memory>
#include <string>
#include <systemc>

namespace tm16sim {

class Chip;
class KeyMatrix;
class LedArray;

class Panel : public sc_core::sc_module {
 public:
  enum class Wiring { cathode, anode };

  Panel(const sc_core::sc_module_name& name, Chip& chip, Wiring wiring = Wiring::cathode);
  ~Panel() override;

  /// Also shows the ghost segments that held keys light.
  void connect(KeyMatrix& keys);

  /// A character for each digit, '.' after a lit point, and '?' for no known glyph. Without trailing spaces.
  std::string text() const;

  /// The LED between GRIDn and SEGn, counted from 1.
  bool lit(int grid, int seg) const;

  /// How long GRIDn is on in each frame; zero if it is not pulsing.
  sc_core::sc_time on_time(int grid) const;

  /// The frame as measured on the GRID pins; zero if none is pulsing.
  sc_core::sc_time period() const;

  /// For tm16sim's own code; not part of the interface.
  LedArray& core() const { return *core_; }

 private:
  std::unique_ptr<LedArray> core_;
  Wiring wiring_;
};

}  // namespace tm16sim
