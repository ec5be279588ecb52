// Which probes could be a strobe and its clock: those where one's low periods hold bytes of the other.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "src/capture/wires/steps.hpp"

namespace tm16sim::capture {

struct Framing {
  std::size_t stb = 0, clk = 0;
  std::uint64_t transfers = 0;  ///< low periods with eight clocks or more
  bool whole_bytes = false;     ///< most low periods hold a multiple of eight
  bool gated = false;           ///< the clock pauses, as a system clock does not
};

class FramingSurvey {
 public:
  explicit FramingSurvey(std::size_t probes) : probes_(probes) {}

  void add(const std::vector<Change>& changes);

  /// Counts the low periods that the end of the capture cuts off as if they held whole bytes.
  void end_open_periods();

  /// The pairs among these that could be a bus, the likeliest first.
  std::vector<Framing> framings(ProbeSet strobes, ProbeSet clocks) const;

 private:
  struct Clock {
    std::uint64_t rises = 0;
    Picos last_rise = 0, shortest_period = std::numeric_limits<Picos>::max(), longest_period = 0;
  };
  struct Pair {
    std::uint64_t rises_at_fall = 0, rises_inside = 0;
    std::uint64_t with_clocks = 0, with_a_byte = 0, with_whole_bytes = 0;  // counts of low periods
  };

  void count_rise(std::size_t clk);
  void end_low_period(std::size_t stb, bool is_cut_off);

  std::size_t probes_;
  Step step_;
  ProbeSet fell_cleanly_ = 0;
  std::array<Clock, kProbeSetSize> clocks_;
  std::vector<std::array<Pair, kProbeSetSize>> pairs_{probes_};  // by strobe, then by clock
};

}  // namespace tm16sim::capture
