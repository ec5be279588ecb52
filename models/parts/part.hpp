// A part is a row of data: no module tests a chip's name.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "models/text/units.hpp"

namespace tm16sim {

constexpr int kMaxRamBytes = 16;
constexpr int kMaxGrids = 8;
constexpr int kMaxSegs = 16;
constexpr int kKeyLines = 4;
constexpr int kTimingRuleCount = 7;

constexpr int kCyclesPerStep = 16;
constexpr int kStepsPerSlot = 16;
constexpr int kCyclesPerSlot = kCyclesPerStep * kStepsPerSlot;

constexpr Picos kOutputLowDelay = 100 * kNanosecond;      // tPZL
constexpr Picos kOutputReleaseDelay = 300 * kNanosecond;  // tPLZ

enum class ModeCommand { ignored, blanks_on_change, always_blanks };
enum class DataPins { din, dio, din_and_dout };

struct KeyLayout {
  int sources = 0;  ///< KS1 to KSn
  int frames_per_scan = 1;
  std::array<int, kKeyLines> bit_of_line = {-1, -1, -1, -1};  ///< K0-K3 in an odd KS's byte; -1: no such pin
  int even_source_shift = 4;

  int bytes() const { return sources / 2; }
};

struct Part {
  std::string_view name;
  std::string_view datasheet;
  int ram_bytes;
  int own_segs;      ///< SEG1 to SEGn, without the shared pins
  int own_grids;     ///< GRID1 to GRIDn, likewise
  bool shared_pins;  ///< SEG12/GRID7, SEG13/GRID6 and SEG14/GRID5
  ModeCommand mode_command;
  std::optional<int> only_mode;  ///< where the datasheet documents just one
  DataPins data_pins;
  KeyLayout keys;
  std::array<int, kTimingRuleCount> limits_ns;  ///< in the order of Rule; 0: the part has no such rule
  std::uint32_t fosc_hz;
  bool output_pulls;  ///< SEG pull-downs and GRID pull-ups
  bool input_pulls;   ///< pull-ups on CLK and STB

  int most_grids() const { return ram_bytes / 2; }
  int grids_in_mode(int mode) const { return mode_command == ModeCommand::ignored ? most_grids() : 4 + mode; }

  /// The pins that act as SEG and as GRID while `grids` are scanned. Bit 0 is pin 1.
  std::uint16_t seg_mask(int grids) const {
    const int shared = shared_pins ? ((1 << (most_grids() - grids)) - 1) << 11 : 0;
    return ((1 << own_segs) - 1) | shared;
  }
  std::uint16_t grid_mask(int grids) const { return (1 << (shared_pins ? grids : own_grids)) - 1; }

  /// The pins that are a GRID in some mode.
  std::uint16_t any_grid_mask() const { return grid_mask(most_grids()); }
};

const std::vector<Part>& all_parts();
const Part* find_part(std::string_view name);

/// Throws std::invalid_argument for an unknown name.
const Part& part_named(std::string_view name);

}  // namespace tm16sim
