// Acts on each received byte: sets the registers, writes the RAM, or answers with the latched keys.
#pragma once

#include "models/chip/display_ram.hpp"
#include "models/chip/key_scanner.hpp"
#include "models/chip/shift_register.hpp"

namespace tm16sim {

class CommandDecoder : public sc_core::sc_module, public ByteReceiver {
 public:
  CommandDecoder(const sc_core::sc_module_name& name, const Part& part, DisplayRam& ram,
                 const KeyScanner& key_scanner)
      : sc_module(name), part_(part), ram_(ram), key_scanner_(key_scanner) {}

  void reset() {
    registers_ = {};
    registers_.mode_known = !joined_running_;
    takes_data_ = false;
  }

  /// The chip was running before the simulation began, in a mode that we have not seen.
  void join_running() { joined_running_ = true; }

  const Registers& registers() const { return registers_; }

  std::optional<Reply> receive_command(MaybeByte byte) override {
    takes_data_ = false;
    if (!byte) return std::nullopt;
    const Command command{*byte};
    registers_.apply(part_, command);
    takes_data_ = command.takes_data();
    if (command.kind() != Command::Kind::read) return std::nullopt;
    return Reply{key_scanner_.latched(), 8 * part_.keys.bytes()};
  }

  void receive_data(MaybeByte byte) override {
    if (!takes_data_) return;
    if (const auto address = registers_.take_address(part_)) ram_.write(*address, byte);
  }

 private:
  const Part& part_;
  DisplayRam& ram_;
  const KeyScanner& key_scanner_;
  Registers registers_;
  bool takes_data_ = false;
  bool joined_running_ = false;
};

}  // namespace tm16sim
