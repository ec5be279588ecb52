// The display RAM. It remembers which bytes are undefined, as all are at power-on.
#pragma once

#include <systemc>
#include <vector>

#include "models/protocol/command.hpp"

namespace tm16sim {

class DisplayRam : public sc_core::sc_module {
 public:
  explicit DisplayRam(const sc_core::sc_module_name& name) : sc_module(name) {}

  void reset() {
    for (int address = 0; address < kMaxRamBytes; ++address) write(address, std::nullopt);
  }

  void write(int address, MaybeByte byte) {
    bytes_[address] = byte;
    if (!traced_.empty()) traced_[address] = byte ? sc_dt::sc_lv<8>(*byte) : sc_dt::sc_lv<8>();
  }

  const RamImage& bytes() const { return bytes_; }

  /// A copy of a byte in a form that sc_trace takes, kept up from now on.
  const sc_dt::sc_lv<8>& traceable(int address) {
    traced_.resize(kMaxRamBytes);
    return traced_[address];
  }

 private:
  RamImage bytes_;
  std::vector<sc_dt::sc_lv<8>> traced_;
};

}  // namespace tm16sim
