#include "models/board/key_switches.hpp"

namespace tm16sim {

KeySwitches::KeySwitches(const sc_core::sc_module_name& name, const Part& part, bool diodes)
    : sc_module(name), part_(part), diodes_(diodes), lines_(key_line_mask(part.keys)) {
  SC_METHOD(conduct);
  sensitive << keys_changed_;
}

void KeySwitches::set(Key key, bool pressed) {
  std::uint16_t& held = held_[key.line];
  const std::uint16_t bit = 1 << (key.source - 1);
  if (pressed && !diodes_ && held != 0 && (held & bit) == 0) {
    for (const auto& listener : bridge_listeners) listener({__builtin_ctz(held) + 1, key.line}, key);
  }
  held = pressed ? held | bit : held & ~bit;
  if (sc_core::sc_start_of_simulation_invoked()) keys_changed_.notify(sc_core::SC_ZERO_TIME);
}

// Without diodes current also flows back from a K line into its other held keys, and on from there.
KeySwitches::Reach KeySwitches::reach(std::uint16_t segs) const {
  Reach reached{segs, 0};
  for (int hop = 0; hop < (diodes_ ? 1 : kKeyLines); ++hop) {
    for (int line = 0; line < kKeyLines; ++line) {
      if ((held_[line] & reached.segs) == 0) continue;
      reached.lines |= 1 << line;
      if (!diodes_) reached.segs |= held_[line];
    }
  }
  return reached;
}

void KeySwitches::conduct() {
  const Pins& driven = seg.read();
  const Reach surely = reach(driven.known_high());
  const Reach maybe = reach(driven.high);
  k.write({lines_, maybe.lines, static_cast<std::uint16_t>(lines_ & ~surely.lines)});

  const std::uint16_t fed = surely.segs & ~driven.known_high();
  const std::uint16_t maybe_fed = maybe.segs & ~driven.high & ~fed;
  backfeed.write({0, static_cast<std::uint16_t>(fed | maybe_fed), maybe_fed});

  // With no key held, SEG cannot matter: sleep through the whole scan.
  if (held_ == decltype(held_){}) return;
  if (keys_or_seg_changed_.empty()) {
    keys_or_seg_changed_ |= keys_changed_;
    keys_or_seg_changed_ |= seg.value_changed_event();
  }
  next_trigger(keys_or_seg_changed_);
}

}  // namespace tm16sim
