// Scans the grids with PWM, then hands a slot to the key scanner. It sleeps until the next pin change.
#pragma once

#include "models/chip/display_ram.hpp"
#include "models/chip/key_scanner.hpp"
#include "models/chip/oscillator.hpp"
#include "models/chip/output_pads.hpp"

namespace tm16sim {

class Multiplexer : public sc_core::sc_module {
 public:
  Multiplexer(const sc_core::sc_module_name& name, const Part& part, const Oscillator& oscillator,
              const Registers& registers, const DisplayRam& ram, KeyScanner& key_scanner, OutputPads& pads);

  /// With power, the first frame starts now.
  void reset(bool powered);

  /// A promise that no input changes before `time`. Identical frames in between are then skipped, with
  /// the pins off, and the last few before `time` are played in their exact phase.
  void idle_until(Picos time) {
    idle_from_ = now();
    idle_until_ = time;
  }

  /// No frame in this window is skipped.
  void keep_window(Picos from, Picos to) {
    kept_from_ = from;
    kept_to_ = to;
  }

  struct Span {
    Picos from;
    Picos to;
  };
  /// The latest frame that is over, once the mode has stood for two. Empty without power.
  std::optional<Span> last_whole_frame() const;

 private:
  enum class Next { slot, grid_on, grid_off };

  SC_HAS_PROCESS(Multiplexer);
  void step();
  void start_slot();
  bool skip_idle_frames();
  void sleep(Next next, Cycle until);
  void sleep_until_next_slot();

  const Part& part_;
  const Oscillator& oscillator_;
  const Registers& registers_;
  const DisplayRam& ram_;
  KeyScanner& key_scanner_;
  OutputPads& pads_;
  sc_core::sc_event wake_;

  Next next_ = Next::slot;
  std::int64_t frame_ = 0;
  int grids_ = 0;
  int slot_ = 0;
  Cycle slot_start_ = 0;
  int on_steps_ = 0;

  Picos idle_from_ = 0;
  Picos idle_until_ = 0;
  Picos kept_from_ = kNever;
  Picos kept_to_ = kNever;
};

}  // namespace tm16sim
