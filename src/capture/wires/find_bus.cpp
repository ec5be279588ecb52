#include "src/capture/wires/find_bus.hpp"

#include <algorithm>

#include "models/text/names.hpp"
#include "src/base/text.hpp"
#include "src/capture/wires/behaviour.hpp"
#include "src/capture/wires/lookup.hpp"
#include "src/capture/wires/steps.hpp"

namespace tm16sim::capture {
namespace {

using Matches = std::vector<const Candidate*>;

std::string options_for(const ByRole<Wire>& wires) {
  return fmt::format("--stb {} --clk {} --dio {}", in_quotes(wires[kStb].name()),
                     in_quotes(wires[kClk].name()), in_quotes(wires[kDio].name()));
}

// The user's wire, or else the wires that are named at least this much like the role.
Matches named_like(const std::vector<Candidate>& candidates, Role role, Likeness least) {
  Matches matches;
  for (const Candidate& candidate : candidates) {
    if (candidate.given == role) return {&candidate};
    if (candidate.likeness[role] >= least) matches.push_back(&candidate);
  }
  return matches;
}

std::optional<ByRole<Wire>> if_one_each(const ByRole<Matches>& matches) {
  ByRole<Wire> wires;
  for (const Role role : kRoles) {
    if (matches[role].size() != 1) return std::nullopt;
    wires[role] = matches[role][0]->as(role);
  }
  const bool distinct =
      matches[kStb] != matches[kClk] && matches[kStb] != matches[kDio] && matches[kClk] != matches[kDio];
  return distinct ? std::optional(wires) : std::nullopt;
}

// Names settle it if they leave no rival, and belong together: "clk" is not the clock of "tm_cs".
std::optional<ByRole<Wire>> settled_by_names(const std::vector<Candidate>& candidates) {
  ByRole<Matches> matches = {named_like(candidates, kStb, Likeness::faint),
                             named_like(candidates, kClk, Likeness::faint),
                             named_like(candidates, kDio, Likeness::output)};
  if (matches[kStb].size() != 1) return std::nullopt;
  const std::string prefix = matches[kStb][0]->prefix(kStb);
  const auto is_foreign = [&](const Candidate* candidate, Role role) {
    return !candidate->given &&
           (candidate->likeness[role] != Likeness::plain || candidate->prefix(role) != prefix);
  };
  Matches& clocks = matches[kClk];
  if (!prefix.empty() && clocks.size() > 1) {
    const auto is_other_clock = [&](const Candidate* clock) { return is_foreign(clock, kClk); };
    clocks.erase(std::remove_if(clocks.begin(), clocks.end(), is_other_clock), clocks.end());
  }
  const auto wires = if_one_each(matches);
  if (!wires || candidates.size() == kRoles.size()) return wires;
  const auto doubtful = [&](Role role) { return is_foreign(matches[role][0], role); };
  return std::any_of(kRoles.begin(), kRoles.end(), doubtful) ? std::nullopt : wires;
}

class BusFinder {
 public:
  BusFinder(Recording& recording, const Request& request)
      : recording_(recording), contents_(recording.contents()), request_(request) {}

  BusWires find() {
    given_ = {given_wire("--stb", request_.stb), given_wire("--clk", request_.clk),
              given_wire("--dio", request_.dio)};
    BusWires bus;
    bus.dout = given_wire("--dout", request_.dout);
    refuse_double_use(bus.dout);

    const std::vector<Candidate> candidates = list_candidates(contents_, given_, bus.dout, false);
    std::optional<ByRole<Wire>> wires = settled_by_names(candidates);
    if (!wires || (candidates.size() > kRoles.size() && belie_their_names(*wires))) {
      if (const auto seen = by_behaviour(candidates, bus.dout)) {
        wires = seen;
        bus.by_behaviour = true;
      }
    }
    bus.wires = wires ? *wires : by_names_alone(candidates);
    if (request_.dout.empty()) bus.dout = other_data_wire(bus.wires);
    if (bus.dout && bus.dout->same_as(bus.wires[kDio])) bus.dout.reset();
    return bus;
  }

 private:
  std::optional<Wire> given_wire(const char* option, const std::string& name) {
    if (name.empty()) return std::nullopt;
    const std::string place = fmt::format("{}: {}", contents_.file, option);
    std::vector<Wire> wires;
    try {
      wires = look_up(contents_, name);
    } catch (const InputError& error) {
      throw error.at(place);
    }
    if (!are_copies(wires)) {
      throw InputError(fmt::format("{}: {} could be any of {}", place, in_quotes(name), list_names(wires)),
                       "give the full name");
    }
    return wires[0];
  }

  bool are_copies(const std::vector<Wire>& wires) {
    if (wires.size() <= 1) return !wires.empty();
    const auto activity = measure_activity(recording_, survey_probes(contents_, request_, wires));
    return std::all_of(activity.begin(), activity.end(),
                       [&](const Activity& one) { return one.fingerprint == activity[0].fingerprint; });
  }

  void refuse_double_use(const std::optional<Wire>& dout) const {
    const auto refuse_if_same = [this](const std::optional<Wire>& a, const std::optional<Wire>& b) {
      if (!a || !b || !a->same_as(*b)) return;
      throw InputError(fmt::format("{}: {} is given for two wires", contents_.file, in_quotes(a->name())),
                       "name a different signal for each");
    };
    for (const Role role : kRoles) refuse_if_same(given_[role], given_[(role + 1) % kRoles.size()]);
    for (const Role role : {kStb, kClk}) refuse_if_same(given_[role], dout);
  }

  // From the first changes alone: "clk" may be the system's clock, and "data" an idle signal.
  bool belie_their_names(const ByRole<Wire>& wires) {
    constexpr int kClocksInAByte = 8;
    int clocks_outside = 0, clocks_inside = 0;
    bool data_moved = false;
    Step step;
    recording_.scan(survey_probes(contents_, request_, {wires.begin(), wires.end()}),
                    [&](const auto& changes) {
                      step.run(changes, [&] {
                        data_moved = data_moved || (step.rose() & only(kDio)) != 0;
                        if ((step.rose() & only(kClk)) != 0)
                          ++((step.was_low & only(kStb)) != 0 ? clocks_inside : clocks_outside);
                      });
                      throw Recording::Enough();
                    });
    return (!given_[kClk] && clocks_outside >= kClocksInAByte) ||
           (!given_[kDio] && !data_moved && clocks_inside >= kClocksInAByte);
  }

  std::optional<ByRole<Wire>> by_behaviour(const std::vector<Candidate>& candidates,
                                           const std::optional<Wire>& dout) {
    std::vector<ByRole<Wire>> readings = best_readings(recording_, request_, candidates);
    if (readings.empty()) {
      std::vector<Candidate> with_ports = list_candidates(contents_, given_, dout, true);
      if (with_ports.size() == candidates.size()) return std::nullopt;
      readings = best_readings(recording_, request_, std::move(with_ports));
    }
    if (readings.empty()) return std::nullopt;
    if (readings.size() == 1) return readings[0];
    constexpr std::size_t kMostListed = 8;
    std::vector<std::string> choices;
    for (std::size_t i = 0; i < std::min(readings.size(), kMostListed); ++i) {
      choices.push_back(options_for(readings[i]));
    }
    throw InputError(fmt::format("{}: the bus can be read in {} ways", contents_.file, readings.size()),
                     fmt::format("choose one: {}", fmt::join(choices, "  or  ")));
  }

  // With no traffic to go by, the caller can still say what is wrong with the wires that have the names.
  ByRole<Wire> by_names_alone(const std::vector<Candidate>& candidates) {
    ByRole<Matches> matches;
    std::vector<std::string> names, options;
    for (const Role role : kRoles) {
      matches[role] = named_like(candidates, role, Likeness::plain);
      std::vector<Wire> wires;
      for (const Candidate* match : matches[role]) wires.push_back(match->as(role));
      if (are_copies(wires)) {
        matches[role].resize(1);
      } else {
        names.emplace_back(kRoleNames[role]);
        options.emplace_back(kRoleOptions[role]);
      }
    }
    if (const auto wires = if_one_each(matches)) return *wires;
    if (names.empty()) {
      names.assign(kRoleNames.begin(), kRoleNames.end());
      options.assign(kRoleOptions.begin(), kRoleOptions.end());
    }
    throw InputError(
        fmt::format("{}: cannot find {} by name or by behaviour", contents_.file, fmt::join(names, ", ")),
        fmt::format("the bus needs three wires; name them with {}. The file has {}", fmt::join(options, ", "),
                    list_candidate_names()));
  }

  std::string list_candidate_names() const {
    std::vector<Candidate> all = list_candidates(contents_, {}, std::nullopt, false);
    if (all.size() < kRoles.size()) all = list_candidates(contents_, {}, std::nullopt, true);
    std::stable_partition(all.begin(), all.end(), [](const Candidate& candidate) {
      return candidate.likeness != ByRole<Likeness>{};
    });
    return all.empty() ? "no wires" : list_names(wires_of(all));
  }

  std::optional<Wire> other_data_wire(const ByRole<Wire>& wires) const {
    const std::string name = other_data_pin(wires[kDio].signal->name);
    if (name.empty()) return std::nullopt;
    for (const Signal& signal : contents_.signals) {
      const Wire wire{&signal, 0};
      const bool taken = wire.same_as(wires[kStb]) || wire.same_as(wires[kClk]);
      if (signal.is_wire() && !taken && same_name(signal.name, name)) return wire;
    }
    return std::nullopt;
  }

  Recording& recording_;
  const Contents& contents_;
  const Request& request_;
  ByRole<std::optional<Wire>> given_;
};

}  // namespace

BusWires find_bus(Recording& recording, const Request& request) {
  return BusFinder(recording, request).find();
}

}  // namespace tm16sim::capture
