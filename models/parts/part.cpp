#include "models/parts/part.hpp"

#include <stdexcept>

#include "models/text/names.hpp"

namespace tm16sim {

// docs/chips.md gives each figure's source.
const std::vector<Part>& all_parts() {
  constexpr ModeCommand kNoModes = ModeCommand::ignored;
  constexpr ModeCommand kOnChange = ModeCommand::blanks_on_change;
  constexpr ModeCommand kAlways = ModeCommand::always_blanks;
  // clang-format off
  static const std::vector<Part> parts = {
    // name     datasheet       RAM SEG GRID shared modes     only  data pins
    //   KS scan K0  K1  K2  K3  shift  PWCLK Fmax  PWSTB tSETUP tHOLD tCLK-STB tWAIT  fosc    output, input pulls
    {"TM1629",  "TM1629",       16, 16, 8,   false, kNoModes,  {},  DataPins::din_and_dout,
        {8,  1, { 3,  2,  1,  0}, 4},  {500,  1000, 1000, 100,   100,  1000,    2000}, 490000, false, false},
    {"TM1629A", "TM1629A V1.1", 16, 16, 8,   false, kNoModes,  {},  DataPins::dio,
        {},                            {400,  1000, 1000, 100,   100,  1000,    1000}, 500000, false, false},
    {"TM1629C", "TM1629C V2.2", 16, 15, 8,   false, kNoModes,  {},  DataPins::dio,
        {8,  2, { 3, -1, -1, -1}, 4},  {400,  1000, 1000, 100,   100,  1000,    1000}, 500000, true,  false},
    {"TM1624",  "TM1624 V2.2",  14, 11, 4,   true,  kAlways,   {},  DataPins::din,
        {},                            {500,  1000, 1000, 100,   100,  1000,    0},    500000, true,  true},
    {"TM1616",  "TM1616 V1.1",  14, 7,  4,   false, kOnChange, 0,   DataPins::din,
        {},                            {400,  1000, 1000, 100,   100,  1000,    1000}, 500000, false, false},
    {"TM1638",  "TM1638 V2.2",  16, 10, 8,   false, kNoModes,  {},  DataPins::dio,
        {8,  1, {-1,  2,  1,  0}, 4},  {400,  1000, 1000, 100,   100,  1000,    2000}, 490000, true,  false},
    {"TM1628",  "TM1628 V1.1",  14, 10, 4,   true,  kOnChange, {},  DataPins::dio,
        {10, 2, {-1,  0,  1, -1}, 3},  {500,  1000, 1000, 100,   100,  1000,    2000}, 500000, false, false},
  };
  // clang-format on
  return parts;
}

const Part* find_part(std::string_view name) {
  for (const Part& part : all_parts()) {
    if (same_name(part.name, name)) return &part;
  }
  return nullptr;
}

const Part& part_named(std::string_view name) {
  const Part* part = find_part(name);
  if (part == nullptr) throw std::invalid_argument(fmt::format("tm16sim has no part named '{}'", name));
  return *part;
}

}  // namespace tm16sim
