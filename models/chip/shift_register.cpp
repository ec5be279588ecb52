#include "models/chip/shift_register.hpp"

#include <algorithm>

namespace tm16sim {

ShiftRegister::ShiftRegister(const sc_core::sc_module_name& name, ByteReceiver& receiver)
    : sc_module(name), receiver_(receiver) {
  SC_METHOD(listen);
  sensitive << stb << clk << din << instant_over();
  SC_METHOD(drive_output);
  sensitive << output_due_;
}

void ShiftRegister::reset(bool powered) {
  powered_ = powered;
  transfer_ended(now());
}

void ShiftRegister::clock_rose(Picos /*time*/, const BusLevels& before) {
  if (reply_ || !powered_ || !incoming_.add(before.din != kLow, before.din != kUnknown)) return;
  if (has_command_) {
    receiver_.receive_data(incoming_.take());
  } else {
    has_command_ = true;
    reply_ = receiver_.receive_command(incoming_.take());
  }
}

void ShiftRegister::clock_fell(Picos time) {
  if (!reply_) return;
  const bool low = reply_->count > 0 && (reply_->bits & 1) == 0;
  reply_ = Reply{reply_->bits >> 1, std::max(reply_->count - 1, 0)};
  const Level level = low ? kLow : kFloating;
  if (level != output_) change_output(level, time + (low ? kOutputLowDelay : kOutputReleaseDelay));
}

void ShiftRegister::transfer_ended(Picos time) {
  if (reply_) change_output(kFloating, time);
  reply_.reset();
  has_command_ = false;
  incoming_ = {};
}

void ShiftRegister::change_output(Level level, Picos at) {
  output_ = level;
  output_due_.cancel();
  output_due_.notify(to_sc_time(std::max<Picos>(at - now(), 0)));
}

}  // namespace tm16sim
