// What the LEDs show, whatever they are arranged as.
#pragma once

#include <array>

#include "models/protocol/command.hpp"

namespace tm16sim {

enum class Glow { dark, lit, undefined };

/// The LED between two pins, each counted from 0.
struct Led {
  int grid;
  int seg;
};

struct Picture {
  struct Row {
    GridPattern pattern;
    double on_share = 0;  ///< of the frame, for which this grid's lit LEDs conduct
  };

  std::uint16_t seg_pins = 0;  ///< the pins that have each role in the current mode
  std::uint16_t grid_pins = 0;
  std::array<Row, kMaxGrids> rows{};

  bool has(Led led) const { return (grid_pins >> led.grid & seg_pins >> led.seg & 1) != 0; }

  Glow glow(Led led) const {
    const GridPattern& pattern = rows[led.grid].pattern;
    if ((pattern.lit >> led.seg & 1) != 0) return Glow::lit;
    return (pattern.undefined >> led.seg & 1) != 0 ? Glow::undefined : Glow::dark;
  }
};

}  // namespace tm16sim
