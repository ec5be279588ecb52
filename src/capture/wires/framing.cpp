#include "src/capture/wires/framing.hpp"

#include <algorithm>
#include <tuple>

namespace tm16sim::capture {

void FramingSurvey::add(const std::vector<Change>& changes) {
  step_.run(changes, [this] {
    // Clocks come first: a rise as STB falls is outside the transfer, and one as STB rises is inside.
    for_each_probe(step_.rose(), [this](std::size_t clk) { count_rise(clk); });
    for_each_probe(step_.left_low(), [this](std::size_t stb) { end_low_period(stb, false); });
    for_each_probe(step_.went_low(), [this](std::size_t stb) {
      for (std::size_t clk = 0; clk < probes_; ++clk) pairs_[stb][clk].rises_at_fall = clocks_[clk].rises;
    });
    fell_cleanly_ = (fell_cleanly_ & step_.low) | (step_.was_high & step_.low);
  });
}

void FramingSurvey::count_rise(std::size_t clk) {
  Clock& clock = clocks_[clk];
  if (clock.rises++ > 0) {
    clock.shortest_period = std::min(clock.shortest_period, step_.time - clock.last_rise);
    clock.longest_period = std::max(clock.longest_period, step_.time - clock.last_rise);
  }
  clock.last_rise = step_.time;
}

void FramingSurvey::end_open_periods() {
  for_each_probe(fell_cleanly_, [this](std::size_t stb) { end_low_period(stb, true); });
}

void FramingSurvey::end_low_period(std::size_t stb, bool is_cut_off) {
  const bool saw_start = (fell_cleanly_ & only(stb)) != 0;
  for (std::size_t clk = 0; clk < probes_; ++clk) {
    Pair& pair = pairs_[stb][clk];
    const std::uint64_t rises = clocks_[clk].rises - pair.rises_at_fall;
    pair.rises_inside += rises;
    if (rises == 0 || (!saw_start && rises % 8 != 0)) continue;
    ++pair.with_clocks;
    pair.with_a_byte += rises >= 8 ? 1 : 0;
    pair.with_whole_bytes += rises % 8 == 0 || is_cut_off ? 1 : 0;
  }
}

std::vector<Framing> FramingSurvey::framings(ProbeSet strobes, ProbeSet clocks) const {
  std::vector<Framing> found;
  for_each_probe(strobes, [&](std::size_t stb) {
    for_each_probe(clocks & ~only(stb), [&](std::size_t clk) {
      const Pair& pair = pairs_[stb][clk];
      const Clock& clock = clocks_[clk];
      if (pair.with_a_byte == 0 || 2 * pair.with_a_byte < pair.with_clocks) return;
      const bool gated =
          clock.longest_period / 2 > clock.shortest_period || pair.rises_inside + 1 >= clock.rises;
      found.push_back({stb, clk, pair.with_a_byte, 2 * pair.with_whole_bytes >= pair.with_clocks, gated});
    });
  });
  std::stable_sort(found.begin(), found.end(), [](const Framing& a, const Framing& b) {
    return std::tie(a.whole_bytes, a.gated, a.transfers) > std::tie(b.whole_bytes, b.gated, b.transfers);
  });
  return found;
}

}  // namespace tm16sim::capture
