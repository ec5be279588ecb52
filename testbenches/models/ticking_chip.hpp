// A plain reference for the chip, with keys behind diodes. It works out every pin afresh on every oscillator
// cycle, and shares no code with models/.
#pragma once

#include <array>
#include <optional>

#include "testbenches/models/rig.hpp"

namespace tm16sim::test {

/// Each call acts at the simulation's present time, after any oscillator edge at that time.
class TickingChip {
 public:
  explicit TickingChip(Datasheet sheet);

  void set_power(bool on);
  void set_key(int source, int line, bool pressed);
  void command(std::uint8_t byte);
  void data(std::uint8_t byte);
  Bytes key_bytes();
  const Traces& traces();

 private:
  struct State {
    std::array<std::optional<std::uint8_t>, 16> ram;
    int address = 0, brightness = 0, mode = 3;
    bool fixed = false, on = false, takes_data = false;

    std::int64_t cycle = 0, frame = -1;
    int tick = 0, slot = 7, grids = 7;  // tick counts the slot's cycles; the first edge starts a frame
    int duty = 0;                       // this slot's; 0 if it is dark
    std::array<std::optional<std::uint8_t>, 2> shown{0, 0};
    int source = 0;  // the KS pin that is high; 0 if none
    std::array<std::array<bool, 4>, 11> scanned{}, latched{};
  };

  void catch_up();
  void tick();
  void start_slot();
  char seg_level(int seg) const;
  char grid_level(int grid) const;
  char k_level(int line) const;
  void record(Time time);

  Datasheet sheet_;
  State state_;
  bool powered_ = true;
  Time powered_at_ = 0;
  std::array<std::array<bool, 4>, 11> held_{};
  Traces traces_;
  std::vector<Trace*> segs_, grids_;
  std::array<Trace*, 4> lines_{};
};

}  // namespace tm16sim::test
