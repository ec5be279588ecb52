#include <utility>

#include "src/base/text.hpp"
#include "src/capture/bus_stream.hpp"
#include "src/capture/capture.hpp"
#include "src/capture/formats.hpp"
#include "src/capture/timing/resolution.hpp"
#include "src/capture/volts/thresholds.hpp"
#include "src/capture/wires/find_bus.hpp"

namespace tm16sim::capture {
namespace {

BusLine line_of(const char* pin, const Wire& wire) {
  const std::string name = wire.name();
  return {name == pin ? name : fmt::format("{} ({})", pin, in_quotes(name)),
          {wire.signal->channel, wire.bit, {}}};
}

// An analyser's other channels lie on the same grid, and may show it better than the bus does.
std::vector<Probe> with_other_channels(std::vector<Probe> probes, const Contents& contents) {
  constexpr std::size_t kMostProbes = 64;
  for (const Signal& signal : contents.signals) {
    if (probes.size() == kMostProbes) break;
    if (signal.is_wire() && signal.kind == Signal::Kind::bits) probes.push_back({signal.channel, 0, {}});
  }
  return probes;
}

}  // namespace

std::unique_ptr<BusCapture> open_bus(const Request& request) {
  std::unique_ptr<Recording> recording = open_recording(request);
  const Contents& contents = recording->contents();
  if (contents.no_time_base) throw InputError(*contents.no_time_base);

  if (contents.signals.size() == 1 && !contents.more_channels.empty()) {
    throw InputError(contents.file + ": holds one channel, and the bus has three", contents.more_channels);
  }

  const BusWires bus = find_bus(*recording, request);
  std::vector<BusLine> lines;
  lines.reserve(kRoles.size() + 1);
  for (const Role role : kRoles) lines.push_back(line_of(kRoleNames[role], bus.wires[role]));
  if (bus.dout) lines.push_back(line_of("DOUT", *bus.dout));
  SupplyReport supply = apply_supply(contents, request, lines);
  std::vector<Probe> probes;
  probes.reserve(lines.size());
  for (const BusLine& line : lines) probes.push_back(line.probe);
  const Resolution resolution = find_resolution(*recording, request, with_other_channels(probes, contents));

  Description description;
  description.format = contents.format;
  description.stb = bus.wires[kStb].name();
  description.clk = bus.wires[kClk].name();
  description.dio = bus.wires[kDio].name();
  if (bus.dout) description.dout = bus.dout->name();
  description.chosen_by_behaviour = bus.by_behaviour;
  description.resolution = resolution.step;
  description.resolution_is_bound = resolution.is_bound;
  description.notes = std::move(supply.notes);
  if (resolution.step > 0 || contents.writer_is_unknown) {
    description.notes.insert(description.notes.begin(), resolution.note);
  }
  if (!contents.time_note.empty()) description.notes.push_back(contents.time_note);
  description.dio_in_volts = contents.swings.count(probes[kDio].channel) > 0;
  if (description.dio_in_volts)
    probes.push_back({probes[kDio].channel, Probe::kBetween, probes[kDio].thresholds});
  return stream_bus(std::move(recording), std::move(probes), std::move(description),
                    {0, {}, std::move(supply.below_vih), std::move(supply.above_vil)},
                    std::optional<Snapper>(resolution.grid_period));
}

}  // namespace tm16sim::capture
