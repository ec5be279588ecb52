// The chip's blocks, joined. tm16sim::Chip is its public face.
#pragma once

#include "models/chip/command_decoder.hpp"
#include "models/chip/multiplexer.hpp"
#include "models/chip/power_on_reset.hpp"
#include "models/parts/pinout.hpp"

namespace tm16sim {

struct ChipState {
  Registers registers;
  RamImage ram;
};

class ChipCore {
 public:
  ChipCore(const Part& chosen, std::uint32_t fosc_hz)
      : part(chosen),
        oscillator("oscillator", fosc_hz),
        pads("pads", part),
        key_scanner("key_scanner", part, oscillator, pads),
        decoder("decoder", part, ram, key_scanner),
        shift_register("shift_register", decoder),
        multiplexer("multiplexer", part, oscillator, decoder.registers(), ram, key_scanner, pads),
        power_on_reset("power_on_reset", [this](bool powered) { reset(powered); }) {
    const std::uint16_t lines = key_line_mask(part.keys);
    k.write({lines, 0, lines});  // pulled down inside
    key_scanner.k(k);
  }

  ChipState state() const { return {decoder.registers(), ram.bytes()}; }
  PinBanks pins() const { return {pads.seg.read(), pads.grid.read(), k.read()}; }
  int grids() const { return part.grids_in_mode(decoder.registers().mode); }
  Picos slot() const { return oscillator.duration(kCyclesPerSlot); }
  Picos frame() const { return oscillator.duration((grids() + 1) * kCyclesPerSlot); }
  Picos longest_frame() const { return oscillator.duration((part.most_grids() + 1) * kCyclesPerSlot); }

  const Part& part;
  SharedSignal<Pins> k{"k"};
  Oscillator oscillator;
  DisplayRam ram{"ram"};
  OutputPads pads;
  KeyScanner key_scanner;
  CommandDecoder decoder;
  ShiftRegister shift_register;
  Multiplexer multiplexer;
  PowerOnReset power_on_reset;

 private:
  void reset(bool powered) {
    oscillator.restart();
    ram.reset();
    pads.reset(powered);
    key_scanner.reset();
    decoder.reset();
    shift_register.reset(powered);
    multiplexer.reset(powered);
  }
};

}  // namespace tm16sim
