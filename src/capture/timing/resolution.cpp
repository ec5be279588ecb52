#include "src/capture/timing/resolution.hpp"

#include <algorithm>
#include <cmath>

#include "src/base/quantity.hpp"
#include "src/capture/timing/time_grid.hpp"

namespace tm16sim::capture {
namespace {

// More changes could only show a finer grid, so stopping early errs on the safe side.
constexpr std::size_t kEnoughChanges = 500000;

Picos coarse_rounding(const Contents& contents) {
  return contents.sampled && contents.time_step > kNanosecond ? contents.time_step : 0;
}

Resolution from_period(double period, const char* origin, const Contents& contents) {
  Resolution resolution;
  resolution.step = std::max<Picos>(1, std::llround(period));
  resolution.note = fmt::format("sampled at {}, {}", format_frequency(kSecond / period), origin);
  const Picos rounding = coarse_rounding(contents);
  if (rounding > 0 && resolution.step % rounding != 0) {
    resolution.step = std::min(resolution.step + rounding, kMaxTime);
    resolution.note += fmt::format("; the file rounds its times to {}", format_time(rounding));
  }
  return resolution;
}

Resolution from_bound(Picos step) {
  step = std::clamp<Picos>(step, 1, kMaxTime);
  return {step, true,
          fmt::format("sampled at an unknown rate, so times are trusted only to {}; give --sample-rate",
                      format_time(step))};
}

Resolution from_time_grid(Recording& recording, const std::vector<Probe>& probes) {
  TimeGrid grid;
  std::size_t seen = 0;
  const Extent extent = recording.scan(probes, [&](const std::vector<Change>& changes) {
    for (const Change& change : changes) grid.add(change.time);
    seen += changes.size();
    if (seen >= kEnoughChanges) throw Recording::Enough();
  });
  const Contents& contents = recording.contents();
  if (const auto period = grid.longest_period(coarse_rounding(contents))) {
    const Resolution fitted = from_period(*period, "going by the grid of its times", contents);
    return grid.is_varied() ? fitted : from_bound(fitted.step);
  }
  const Picos gap = std::min(grid.smallest_gap().value_or(extent.end - extent.start), kMaxTime);
  return from_bound(gap + coarse_rounding(contents));
}

}  // namespace

Resolution find_resolution(Recording& recording, const Request& request, const std::vector<Probe>& probes) {
  const Contents& contents = recording.contents();
  if (request.sample_rate_hz) return from_period(kSecond / *request.sample_rate_hz, "as given", contents);
  if (!contents.sampled) return {};
  if (contents.largest_step > 0) return from_bound(contents.largest_step);
  if (contents.sample_rate_hz)
    return from_period(kSecond / *contents.sample_rate_hz, "as the file says", contents);
  return from_time_grid(recording, probes);
}

}  // namespace tm16sim::capture
