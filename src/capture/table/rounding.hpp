#pragma once

#include <cstdint>
#include <map>
#include <string_view>

#include "src/capture/core/values.hpp"

namespace tm16sim::capture {

/// Finds what a column of numbers was rounded to, from the way they are printed.
class RoundingMeter {
 public:
  void add(const Decimal& number, std::string_view text);

  /// The coarsest last place that was kept; 0 if the numbers do not show one.
  long double rounded_to() const;

  /// Whether larger numbers than those so far could be rounded more coarsely.
  bool may_grow() const;

 private:
  long double padded_place_ = 0;
  bool padded_with_exponent_ = false;
  int finest_exponent_ = 0;
  int most_digits_ = 0;
  std::map<int, std::uint64_t> longest_by_exponent_;  // counts of the numbers that have `most_digits_`
};

}  // namespace tm16sim::capture
