// For each timing rule: a histogram of its intervals, and the edges around the worst that did not pass.
#pragma once

#include <cstring>
#include <optional>

#include "models/check/timing_checker.hpp"
#include "src/report/html/trace.hpp"

namespace tm16sim::html {

/// Four bins to an octave, from a sixteenth of the limit to 64 times it, and one more at each end for the
/// rest. The limit starts a bin.
struct Histogram {
  static constexpr int kBinsInOctave = 4;
  static constexpr int kOctavesBelow = 4;
  static constexpr int kOctavesAbove = 6;
  static constexpr int kLimitBin = 1 + kOctavesBelow * kBinsInOctave;
  static constexpr int kBins = kLimitBin + kOctavesAbove * kBinsInOctave + 1;

  /// A double's exponent and the first two bits of its fraction count quarter octaves, without a logarithm.
  static int bin_of(double ratio) {
    constexpr int kBitsOfOne = 1023 * kBinsInOctave;
    std::uint64_t bits = 0;
    std::memcpy(&bits, &ratio, sizeof bits);
    return std::clamp(static_cast<int>(bits >> 50) - kBitsOfOne + kLimitBin, 0, kBins - 1);
  }

  /// The ratio to the limit at which a bin starts, were the two at the ends no wider than the others.
  static double start_of(int bin) {
    const int step = bin - 1 + kBinsInOctave;
    return std::ldexp(1 + static_cast<double>(step % kBinsInOctave) / kBinsInOctave,
                      step / kBinsInOctave - 1 - kOctavesBelow);
  }

  std::array<std::array<std::uint64_t, 3>, kBins> counts{};  ///< by bin and Verdict
};

struct WorstCase {
  Picos from = 0;
  Picos to = 0;
  BusTrace trace;
};

class MarginRecorder {
 public:
  MarginRecorder(const TimingChecker& timing, const RecentEdges& edges) : timing_(timing), edges_(edges) {}

  /// True if this is the rule's worst yet, and does not pass.
  bool add_interval(Rule rule, Picos from, Picos to, Verdict verdict) {
    Margin& margin = margins_[index_of(rule)];
    const double ratio = static_cast<double>(to - from) / std::max<Picos>(timing_.stats(rule).limit, 1);
    ++margin.histogram.counts[Histogram::bin_of(ratio)][static_cast<int>(verdict)];
    if (verdict == Verdict::pass || (margin.worst && to - from >= margin.worst->to - margin.worst->from))
      return false;
    margin.worst = WorstCase{from, to, {}};
    margin.copy_at = edges_.count() + kEdgesAfterWorst;
    next_copy_at_ = std::min(next_copy_at_, margin.copy_at);
    return true;
  }

  void edge_added() {
    if (edges_.count() == next_copy_at_) copy_edges(next_copy_at_, edges_.last().time);
  }
  void finish(Picos time) { copy_edges(kNoCopy - 1, time); }

  const Histogram& histogram(Rule rule) const { return margins_[index_of(rule)].histogram; }
  const std::optional<WorstCase>& worst(Rule rule) const { return margins_[index_of(rule)].worst; }

 private:
  static constexpr std::uint64_t kEdgesAfterWorst = 512;
  static constexpr std::uint64_t kNoCopy = ~std::uint64_t{0};

  struct Margin {
    Histogram histogram;
    std::optional<WorstCase> worst;
    std::uint64_t copy_at = kNoCopy;  // the count of edges at which those around the worst are all in
  };

  void copy_edges(std::uint64_t due, Picos known_until) {
    next_copy_at_ = kNoCopy;
    for (Margin& margin : margins_) {
      if (margin.copy_at <= due) {
        edges_.copy_to(margin.worst->trace.edges);
        margin.worst->trace.known_until = known_until;
        margin.copy_at = kNoCopy;
      }
      next_copy_at_ = std::min(next_copy_at_, margin.copy_at);
    }
  }

  const TimingChecker& timing_;
  const RecentEdges& edges_;
  std::array<Margin, kTimingRuleCount> margins_;
  std::uint64_t next_copy_at_ = kNoCopy;
};

}  // namespace tm16sim::html
