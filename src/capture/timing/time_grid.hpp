// Finds an analyser's sample period from the times of its changes.
#pragma once

#include <optional>
#include <set>

#include "models/text/units.hpp"

namespace tm16sim::capture {

/// Analysers run at round rates: the period in the range whose rate has the fewest digits.
double roundest_period(double least, double most);

/// Every gap between changes is a whole number of sample periods, give or take the rounding of the printed
/// times. So the longest period that fits the gaps is the sample period or a multiple, and never less.
class TimeGrid {
 public:
  /// Times do not decrease. The first and the last are not used: they may be off the grid.
  void add(Picos time);

  /// In picoseconds. `rounding` is the step of the printed times.
  std::optional<double> longest_period(Picos rounding) const;

  std::optional<Picos> smallest_gap() const;

  /// Whether the gaps vary enough that they cannot well be multiples of something longer by chance.
  bool is_varied() const;

 private:
  struct Range {
    double least, most;
  };

  std::optional<Range> narrow(Range period, double tolerance) const;

  std::set<Picos> gaps_;  // the smallest distinct ones
  int times_seen_ = 0;    // counts no further than it needs to
  Picos latest_ = 0, previous_ = 0;
};

}  // namespace tm16sim::capture
