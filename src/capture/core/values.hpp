// Levels, numbers and rates as capture files spell them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "src/capture/capture.hpp"

namespace tm16sim::capture {

/// By character: Verilog's four values and VHDL's nine, in either case. Others are Level::not_yet_given.
inline constexpr std::array<Level, 256> kLevelOfLetter = [] {
  std::array<Level, 256> levels{};
  for (Level& level : levels) level = Level::not_yet_given;
  const auto assign = [&levels](std::string_view letters, Level level) {
    for (const char letter : letters) levels[static_cast<unsigned char>(letter)] = level;
  };
  assign("0lL", Level::low);
  assign("1hH", Level::high);
  assign("zZ", Level::floating);
  assign("xXuUwW-", Level::unknown);
  return levels;
}();

inline Level level_of_letter(char letter) {
  return kLevelOfLetter[static_cast<unsigned char>(letter)];
}

inline Level level_of_bit(bool bit) {
  return bit ? Level::high : Level::low;
}

/// A number as it was printed: `digits` times ten to the `exponent`.
struct Decimal {
  std::uint64_t digits = 0;
  int exponent = 0;
  bool negative = false;

  long double value() const;
  long double last_place() const;  ///< what one step of the last printed digit is worth
};

/// "-998.000E-06", "+5", "0,25". The whole text must be the number.
std::optional<Decimal> parse_decimal(std::string_view text);

/// A whole number in decimal, with an optional minus sign.
std::optional<std::int64_t> parse_integer(std::string_view text);

/// "16 MHz", "2e+06Hz", "2,4 MHz". sigrok's "mHz" means MHz.
std::optional<double> parse_rate(std::string_view text);

/// Picoseconds in "ns", "µs", "milliseconds" and the like.
std::optional<long double> parse_time_unit(std::string_view text);

}  // namespace tm16sim::capture
