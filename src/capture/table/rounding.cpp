#include "src/capture/table/rounding.hpp"

#include <algorithm>

namespace tm16sim::capture {
namespace {

// What Excel's General format keeps of a number above 1.
constexpr int kSpreadsheetDigits = 10;

// "1.50" and "2.00E-05" show how many places the writer keeps; "1.5" and "1.0" do not.
bool is_padded(std::string_view number) {
  number = number.substr(0, number.find_first_of("eE"));
  const std::size_t point = number.find_first_of(".,");
  return point != std::string_view::npos && point + 2 < number.size() && number.back() == '0';
}

int count_digits(std::uint64_t number) {
  int digits = 0;
  for (; number > 0; number /= 10) ++digits;
  return digits;
}

}  // namespace

void RoundingMeter::add(const Decimal& number, std::string_view text) {
  if (number.digits == 0) return;
  if (number.digits % 10 == 0 && is_padded(text)) {
    padded_place_ = std::max(padded_place_, number.last_place());
    padded_with_exponent_ = padded_with_exponent_ || text.find_first_of("eE") != std::string_view::npos;
  }
  if (number.exponent >= 0) return;
  finest_exponent_ = std::min(finest_exponent_, number.exponent);
  const int digits = count_digits(number.digits);
  if (digits > most_digits_) longest_by_exponent_.clear();
  most_digits_ = std::max(most_digits_, digits);
  if (digits == most_digits_) ++longest_by_exponent_[number.exponent];
}

// Without padding, a limit on digits shows when many large numbers stop short of the small ones' places.
long double RoundingMeter::rounded_to() const {
  constexpr std::uint64_t kMany = 16;
  long double place = padded_place_;
  for (const auto& [exponent, count] : longest_by_exponent_) {
    if (count >= kMany && (exponent > finest_exponent_ || most_digits_ == kSpreadsheetDigits)) {
      place = std::max(place, Decimal{1, exponent}.last_place());
    }
  }
  return place;
}

bool RoundingMeter::may_grow() const {
  if (padded_place_ > 0) return padded_with_exponent_;
  return most_digits_ > 0 && most_digits_ <= kSpreadsheetDigits;
}

}  // namespace tm16sim::capture
