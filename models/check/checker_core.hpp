// The checkers, joined. tm16sim::Checker is its public face.
#pragma once

#include <bitset>

#include "models/check/bus_monitor.hpp"

namespace tm16sim {

class CheckerCore {
 public:
  explicit CheckerCore(const Part& chosen)
      : part(chosen), timing(part, log), protocol(part, log), monitor("monitor", log, timing, protocol) {}

  /// One for each rule that is broken if the run ends at `time`, in the order of the rule table.
  std::vector<RuleFinding> findings(Picos time);

  const Part& part;
  std::bitset<kRuleCount> waived;
  /// The least ratio of how long the host waited for a key bit to how long it had to.
  double sample_headroom = std::numeric_limits<double>::infinity();
  bool sampled_key_bit = false;
  FindingLog log;
  TimingChecker timing;
  ProtocolChecker protocol;
  BusMonitor monitor;
};

}  // namespace tm16sim
