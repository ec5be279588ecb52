#include "src/base/quantity.hpp"

#include <charconv>
#include <cmath>
#include <initializer_list>
#include <optional>
#include <string>

#include "models/text/names.hpp"
#include "src/base/error.hpp"
#include "src/base/text.hpp"

namespace tm16sim {
namespace {

struct Unit {
  std::string_view name;
  long double scale;
};

std::string plain_spelling(std::string_view text) {
  std::string plain = to_lower(trim(text));
  for (const auto& [symbol, letters] :
       {std::pair{"\u00b5", "u"}, {"\u03bc", "u"}, {"\u03a9", "ohm"}, {"\u2126", "ohm"}}) {
    const std::size_t at = plain.find(symbol);
    if (at != std::string::npos) plain.replace(at, std::string_view(symbol).size(), letters);
  }
  return plain;
}

// Schematics put the unit in place of the point: 4k7, 3V3.
std::string with_point(std::string text) {
  const std::size_t letter = text.find_first_not_of("0123456789");
  if (letter > 0 && letter != std::string::npos && letter + 1 < text.size() &&
      std::string_view("kmrv").find(text[letter]) != std::string_view::npos &&
      text.find_first_not_of("0123456789", letter + 1) == std::string::npos) {
    text += text[letter];
    text[letter] = '.';
  }
  return text;
}

// Long double keeps every picosecond of a time that is days long.
std::optional<long double> scaled(const std::string& text, std::initializer_list<Unit> units) {
  long double number = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || !std::isfinite(number)) return std::nullopt;
  const std::string_view name = trim(std::string_view(text).substr(rest - text.data()));
  if (name.empty() && number == 0) return 0;
  for (const Unit& unit : units) {
    if (unit.name == name) return number * unit.scale;
  }
  return std::nullopt;
}

[[noreturn]] void refuse(std::string_view text, std::string_view kind, std::string_view examples) {
  throw InputError(fmt::format("{} is not {}", in_quotes(text), kind),
                   fmt::format("write it like {}", examples));
}

}  // namespace

Picos parse_signed_time(std::string_view text) {
  const auto time = scaled(plain_spelling(text), {{"ps", 1},
                                                  {"ns", kNanosecond},
                                                  {"us", kMicrosecond},
                                                  {"ms", kMillisecond},
                                                  {"s", kSecond},
                                                  {"min", 60 * kSecond},
                                                  {"h", 3600 * kSecond}});
  if (!time) refuse(text, "a time", "400ns, 1.5us or 10ms, with its unit");
  if (std::abs(*time) > kMaxTime) {
    throw InputError(in_quotes(text) + " is beyond the limit of 50 days", "give a shorter time");
  }
  return std::llround(*time);
}

Picos parse_time(std::string_view text) {
  const Picos time = parse_signed_time(text);
  if (time < 0) refuse(text, "a length of time", "400ns, without a minus sign");
  return time;
}

double parse_hertz(std::string_view text) {
  std::string plain = plain_spelling(text);
  for (const std::string_view name : {"hz", "sa/s", "s/s", "sps"}) {
    if (ends_with(plain, name)) plain.resize(plain.size() - name.size());
  }
  const auto hertz = scaled(plain, {{"", 1}, {"k", 1e3L}, {"m", 1e6L}, {"g", 1e9L}});
  if (!hertz || *hertz < 1e-3 || *hertz > 1e12) refuse(text, "a frequency", "450kHz or 24MHz");
  return static_cast<double>(*hertz);
}

double parse_ohms(std::string_view text) {
  std::string plain = plain_spelling(text);
  if (ends_with(plain, "ohm")) plain.resize(plain.size() - 3);
  const auto ohms = scaled(with_point(plain), {{"", 1}, {"r", 1}, {"k", 1e3L}, {"m", 1e6L}});
  if (!ohms || *ohms < 1 || *ohms > 1e8) refuse(text, "a resistance from 1 ohm to 100M", "10k, 4k7 or 470");
  return static_cast<double>(*ohms);
}

double parse_farads(std::string_view text) {
  std::string plain = plain_spelling(text);
  if (ends_with(plain, "f")) plain.pop_back();
  const auto farads = scaled(plain, {{"p", 1e-12L}, {"n", 1e-9L}, {"u", 1e-6L}});
  if (!farads || *farads < 0 || *farads > 1e-3) refuse(text, "a capacitance up to 1000uF", "100pF or 1nF");
  return static_cast<double>(*farads);
}

double parse_volts(std::string_view text) {
  const auto volts = scaled(with_point(plain_spelling(text)), {{"", 1}, {"v", 1}, {"mv", 1e-3L}});
  if (!volts || std::abs(*volts) > 1000) refuse(text, "a voltage", "3.3V or 800mV");
  return static_cast<double>(*volts);
}

std::uint64_t parse_count(std::string_view text, std::uint64_t least, std::uint64_t most) {
  std::uint64_t count = 0;
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, count);
  if (error != std::errc() || rest != end || count < least || count > most) {
    throw InputError(fmt::format("{} is not a whole number from {} to {}", in_quotes(text), least, most),
                     "give a decimal number in that range");
  }
  return count;
}

}  // namespace tm16sim
