// Turns the levels on STB, CLK and DIN into transfers and clock edges, for the chip and the checkers alike.
//
// Changes at one instant have no order, whichever delta cycle brings them:
// - only a wire's last value counts;
// - a CLK edge sees STB and DIN as they were before that instant;
// - a CLK change from or to an unknown level is no edge.
#pragma once

#include "models/kernel/signals.hpp"
#include "models/kernel/time.hpp"

namespace tm16sim {

struct BusLevels {
  Level stb = kUnknown, clk = kUnknown, din = kUnknown, dout = kUnknown;
};

/// `Self` derives from this and provides
///   BusLevels read_levels()
///   void instant(Picos, const BusLevels& before, const BusLevels& after)   after the instant's CLK edge
///   void transfer_started(Picos, Level stb_before)
///   void clock_rose(Picos, const BusLevels& before)
///   void clock_fell(Picos)
///   void transfer_ended(Picos)
/// and runs on_wires() as a method that is sensitive to the wires.
template <class Self>
class SerialInput {
 public:
  /// The driver brings all of an instant's changes in one delta cycle, so there is no need to wait for more.
  void assume_single_delta() { single_delta_ = true; }

  /// If STB is low before it has ever been high, that transfer's start is missing: pass over it.
  void skip_open_transfer() { skipping_ = true; }

  /// Acts now on an instant that is still waiting for its end.
  void flush() {
    if (waiting_since_ == kNever) return;
    const Picos time = waiting_since_;
    waiting_since_ = kNever;
    act(time, waiting_);
  }

 protected:
  void on_wires() {
    if (single_delta_) {
      act(now(), self().read_levels());
      return;
    }
    if (waiting_since_ < now()) flush();
    waiting_ = self().read_levels();
    if (waiting_.stb != levels_.stb || waiting_.clk != levels_.clk || waiting_.din != levels_.din ||
        waiting_.dout != levels_.dout) {
      waiting_since_ = now();
      instant_over_.notify(to_sc_time(1));
    }
  }

  /// on_wires() must be sensitive to this as well.
  const sc_core::sc_event& instant_over() const { return instant_over_; }
  bool in_transfer() const { return levels_.stb == kLow && !skipping_; }

 private:
  Self& self() { return static_cast<Self&>(*this); }

  void act(Picos time, const BusLevels& after) {
    const BusLevels before = levels_;
    if (after.clk != before.clk && in_transfer()) {
      if (before.clk == kLow && after.clk != kUnknown) {
        self().clock_rose(time, before);
      } else if (after.clk == kLow && before.clk != kUnknown) {
        self().clock_fell(time);
      }
    }
    self().instant(time, before, after);
    levels_ = after;
    if (after.stb == before.stb) return;
    if (skipping_) {
      skipping_ = as_input(after.stb) != kHigh;
    } else if (after.stb == kLow) {
      self().transfer_started(time, before.stb);
    } else if (before.stb == kLow) {
      self().transfer_ended(time);
    }
  }

  BusLevels levels_;
  bool single_delta_ = false;
  bool skipping_ = false;
  BusLevels waiting_;
  Picos waiting_since_ = kNever;
  sc_core::sc_event instant_over_;
};

}  // namespace tm16sim
