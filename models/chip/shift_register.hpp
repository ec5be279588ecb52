// The serial interface: takes bytes from DIN on rising CLK, and sends a reply on DOUT from falling CLK.
#pragma once

#include "models/parts/keys.hpp"
#include "models/protocol/command.hpp"
#include "models/protocol/serial_input.hpp"

namespace tm16sim {

struct Reply {
  KeyBits bits;  ///< bit 0 goes first
  int count;
};

class ByteReceiver {
 public:
  virtual ~ByteReceiver() = default;

  /// With a reply, the rest of the transfer is the chip's to send.
  virtual std::optional<Reply> receive_command(MaybeByte byte) = 0;
  virtual void receive_data(MaybeByte byte) = 0;
};

class ShiftRegister : public sc_core::sc_module, public SerialInput<ShiftRegister> {
 public:
  sc_core::sc_in<sc_dt::sc_logic> stb{"stb"};
  sc_core::sc_in<sc_dt::sc_logic> clk{"clk"};
  sc_core::sc_in<sc_dt::sc_logic> din{"din"};
  sc_core::sc_out<sc_dt::sc_logic> dout{"dout"};  ///< open drain: 0 or Z

  ShiftRegister(const sc_core::sc_module_name& name, ByteReceiver& receiver);

  void reset(bool powered);

 private:
  friend SerialInput<ShiftRegister>;
  SC_HAS_PROCESS(ShiftRegister);

  BusLevels read_levels() const { return {stb.read().value(), clk.read().value(), din.read().value()}; }
  void instant(Picos /*time*/, const BusLevels& /*before*/, const BusLevels& /*after*/) {}
  void transfer_started(Picos /*time*/, Level /*stb_before*/) {}
  void clock_rose(Picos time, const BusLevels& before);
  void clock_fell(Picos time);
  void transfer_ended(Picos time);

  void listen() { on_wires(); }
  void drive_output() { dout.write(sc_dt::sc_logic(output_)); }
  void change_output(Level level, Picos at);

  ByteReceiver& receiver_;
  bool powered_ = true;
  ByteAssembler incoming_;
  bool has_command_ = false;
  std::optional<Reply> reply_;
  Level output_ = kFloating;  // where DOUT is, or is heading
  sc_core::sc_event output_due_;
};

}  // namespace tm16sim
