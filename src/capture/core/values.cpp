#include "src/capture/core/values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

#include "models/text/names.hpp"
#include "src/base/error.hpp"
#include "src/base/quantity.hpp"
#include "src/base/text.hpp"

namespace tm16sim::capture {
namespace {

// Up to here, powers of ten are exact in a long double.
constexpr int kExactPowers = 28;
constexpr std::array<long double, kExactPowers> kPowersOfTen = [] {
  std::array<long double, kExactPowers> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

long double scale(long double number, int exponent) {
  if (std::abs(exponent) >= kExactPowers) return number * std::pow(10.0L, exponent);
  return exponent < 0 ? number / kPowersOfTen[-exponent] : number * kPowersOfTen[exponent];
}

bool take_minus(std::string_view& text) {
  const bool minus = !text.empty() && text[0] == '-';
  if (minus || (!text.empty() && text[0] == '+')) text.remove_prefix(1);
  return minus;
}

}  // namespace

long double Decimal::value() const {
  const long double size = scale(static_cast<long double>(digits), exponent);
  return negative ? -size : size;
}

long double Decimal::last_place() const {
  return scale(1, exponent);
}

std::optional<Decimal> parse_decimal(std::string_view text) {
  constexpr std::uint64_t kFull = 1000000000000000000;
  constexpr std::size_t kLongest = 400;
  if (text.size() > kLongest) return std::nullopt;
  Decimal number;
  number.negative = take_minus(text);
  bool after_point = false, any_digit = false;
  for (; !text.empty(); text.remove_prefix(1)) {
    const auto digit = static_cast<unsigned>(text[0] - '0');
    if (digit <= 9) {
      const bool fits = number.digits < kFull;
      if (fits) number.digits = number.digits * 10 + digit;
      number.exponent += (fits ? 0 : 1) - (after_point ? 1 : 0);
      any_digit = true;
    } else if ((text[0] == '.' || text[0] == ',') && !after_point) {
      after_point = true;
    } else {
      break;
    }
  }
  if (!any_digit) return std::nullopt;
  if (text.empty()) return number;
  if (text[0] != 'e' && text[0] != 'E') return std::nullopt;
  text.remove_prefix(1);
  const bool minus = take_minus(text);
  const auto power = parse_integer(text);
  if (!power || *power < 0 || *power > 999) return std::nullopt;
  number.exponent += static_cast<int>(minus ? -*power : *power);
  return number;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  std::int64_t number = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || rest != text.data() + text.size()) return std::nullopt;
  return number;
}

std::optional<double> parse_rate(std::string_view text) {
  std::string with_point(text);
  std::replace(with_point.begin(), with_point.end(), ',', '.');
  try {
    return parse_hertz(with_point);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<long double> parse_time_unit(std::string_view text) {
  struct Prefix {
    std::string_view symbol, word;
    long double picoseconds;
  };
  static constexpr Prefix kPrefixes[] = {
      {"", "", 1e12L},           {"m", "milli", 1e9L}, {"u", "micro", 1e6L}, {"\u00b5", "micro", 1e6L},
      {"\u03bc", "micro", 1e6L}, {"n", "nano", 1e3L},  {"p", "pico", 1},     {"f", "femto", 1e-3L}};
  const std::string unit = to_lower(trim(text));
  for (const Prefix& prefix : kPrefixes) {
    for (const std::string_view start : {prefix.symbol, prefix.word}) {
      if (!starts_with(unit, start)) continue;
      const std::string_view rest = std::string_view(unit).substr(start.size());
      if (rest == "s" || rest == "sec" || rest == "second" || rest == "seconds") return prefix.picoseconds;
    }
  }
  return std::nullopt;
}

}  // namespace tm16sim::capture
