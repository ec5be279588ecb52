#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "models/text/units.hpp"

namespace tm16sim::capture {

/// Puts times that were printed to the nanosecond back on their analyser's grid. Thirteen samples at 24 MHz
/// print as 541 or 542 ns, and only one of those would pass a limit of 500 ns.
class Snapper {
 public:
  /// In picoseconds.
  explicit Snapper(double period) : period_(period) {}

  /// Times increase strictly, and so do the results.
  Picos snap(Picos time) {
    if (misses_ <= kMostMisses) {
      const long double periods = std::rint(static_cast<long double>(time - anchor_) / period_);
      const Picos on_grid = anchor_ + std::llrint(periods * period_);
      if (std::abs(on_grid - time) <= kNanosecond) {
        time = on_grid;
      } else {
        anchor_ = time;
        ++misses_;
      }
    }
    return latest_ = std::max(time, latest_ + 1);
  }

  Picos latest() const { return latest_; }

 private:
  // The first row and the first edge may each miss the grid. More misses show that there is none.
  static constexpr int kMostMisses = 3;

  long double period_;
  Picos anchor_ = 0, latest_ = std::numeric_limits<Picos>::min();
  int misses_ = 0;
};

}  // namespace tm16sim::capture
