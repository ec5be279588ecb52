#include "src/capture/wires/activity.hpp"

#include "src/capture/volts/thresholds.hpp"

namespace tm16sim::capture {

void Activity::add(const Change& change) {
  const Level next = change.level == Level::floating ? Level::high : change.level;
  if (next == level) return;
  if (next != Level::unknown && level != Level::unknown) ++edges;
  level = next;
  for (const std::uint64_t part :
       {static_cast<std::uint64_t>(change.time), static_cast<std::uint64_t>(next)}) {
    fingerprint = (fingerprint + part + 1) * 0x9e3779b97f4a7c15;
    fingerprint ^= fingerprint >> 29;
  }
}

std::vector<Probe> survey_probes(const Contents& contents, const Request& request,
                                 const std::vector<Wire>& wires) {
  std::vector<Probe> probes;
  probes.reserve(wires.size());
  for (const Wire& wire : wires) {
    probes.push_back({wire.signal->channel, wire.bit, {}});
    if (wire.signal->kind == Signal::Kind::volts) {
      probes.back().thresholds = own_thresholds(contents, wire.signal->channel, request.threshold_volts);
    }
  }
  return probes;
}

std::vector<Activity> measure_activity(Recording& recording, const std::vector<Probe>& probes,
                                       const ChangeLog::Listener& also, Extent* extent) {
  std::vector<Activity> activity(probes.size());
  const Extent covered = recording.scan(probes, [&](const std::vector<Change>& changes) {
    for (const Change& change : changes) activity[change.probe].add(change);
    if (also) also(changes);
  });
  if (extent != nullptr) *extent = covered;
  return activity;
}

}  // namespace tm16sim::capture
