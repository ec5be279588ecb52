// Up to 64 probes as the bits of a word, so that every pairing of them can be followed at once.
#pragma once

#include <cstdint>
#include <vector>

#include "src/capture/core/change_log.hpp"

namespace tm16sim::capture {

using ProbeSet = std::uint64_t;
constexpr std::size_t kProbeSetSize = 64;

constexpr ProbeSet only(std::size_t probe) {
  return ProbeSet{1} << probe;
}

template <typename Visit>
void for_each_probe(ProbeSet set, const Visit& visit) {
  for (; set != 0; set &= set - 1) visit(static_cast<std::size_t>(__builtin_ctzll(set)));
}

/// All that changes at one time. A floating line is high; an unknown one is neither low nor high.
struct Step {
  Picos time = 0;
  ProbeSet was_low = 0, was_high = 0, low = 0, high = 0;

  ProbeSet rose() const { return was_low & high; }
  ProbeSet went_low() const { return low & ~was_low; }
  ProbeSet left_low() const { return was_low & ~low; }

  /// Becomes each step of `changes` in turn.
  template <typename Visit>
  void run(const std::vector<Change>& changes, const Visit& visit) {
    for (auto change = changes.begin(); change != changes.end();) {
      was_low = low;
      was_high = high;
      for (time = change->time; change != changes.end() && change->time == time; ++change) {
        const ProbeSet probe = only(change->probe);
        low = change->level == Level::low ? low | probe : low & ~probe;
        high =
            change->level == Level::high || change->level == Level::floating ? high | probe : high & ~probe;
      }
      visit();
    }
  }
};

}  // namespace tm16sim::capture
