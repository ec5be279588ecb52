#include "src/capture/timing/time_grid.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

namespace tm16sim::capture {
namespace {

constexpr std::size_t kMostGaps = 2048;
constexpr std::size_t kVariedGaps = 6;
constexpr int kMostPeriodsInSmallestGap = 100000;

// Below this many tolerances, nearly any gap would fit.
constexpr double kLeastPeriodInTolerances = 4;

}  // namespace

double roundest_period(double least, double most) {
  const double slowest = kSecond / most, fastest = kSecond / least;
  for (int power = 12; power > -6; --power) {
    const double step = std::pow(10.0, power);
    const double rate = std::round((slowest + fastest) / 2 / step) * step;
    if (rate >= slowest && rate <= fastest) return kSecond / rate;
  }
  return most;
}

void TimeGrid::add(Picos time) {
  if (times_seen_ > 0 && time == latest_) return;
  if (times_seen_ < 3) {
    ++times_seen_;
  } else if (gaps_.insert(latest_ - previous_).second && gaps_.size() > kMostGaps) {
    gaps_.erase(std::prev(gaps_.end()));
  }
  previous_ = latest_;
  latest_ = time;
}

std::optional<double> TimeGrid::longest_period(Picos rounding) const {
  if (gaps_.empty()) return std::nullopt;
  // Times that were rounded to 1 ns once may since have been printed with more digits.
  const Picos step = std::max(rounding, kNanosecond);
  const auto tolerance = static_cast<double>(step);
  const Picos exact = std::accumulate(gaps_.begin(), gaps_.end(), Picos{0}, std::gcd<Picos, Picos>);
  const auto smallest = static_cast<double>(*gaps_.begin());
  const double least = kLeastPeriodInTolerances * tolerance;
  for (int count = 1; count <= kMostPeriodsInSmallestGap; ++count) {
    const double period = smallest / count;
    if (period <= static_cast<double>(exact) || period < least) break;
    if (const auto range =
            narrow({std::max(least, period - tolerance / count), period + tolerance / count}, tolerance)) {
      return roundest_period(range->least, range->most);
    }
  }
  return exact > step ? std::optional(static_cast<double>(exact)) : std::nullopt;
}

// Keeps the periods that fit every gap, from the smallest up, so that each gap's count is known in time.
std::optional<TimeGrid::Range> TimeGrid::narrow(Range period, double tolerance) const {
  for (const Picos gap : gaps_) {
    const double shortest = static_cast<double>(gap) - tolerance,
                 longest = static_cast<double>(gap) + tolerance;
    const double fewest = std::ceil(shortest / period.most), most = std::floor(longest / period.least);
    if (fewest > most) return std::nullopt;
    period = {std::max(period.least, shortest / most), std::min(period.most, longest / fewest)};
  }
  return period;
}

std::optional<Picos> TimeGrid::smallest_gap() const {
  return gaps_.empty() ? std::nullopt : std::optional(*gaps_.begin());
}

bool TimeGrid::is_varied() const {
  return gaps_.size() >= kVariedGaps;
}

}  // namespace tm16sim::capture
