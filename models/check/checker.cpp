#include "tm16sim/checker.hpp"

#include <algorithm>

#include "models/board/led_array.hpp"
#include "models/check/checker_core.hpp"
#include "models/check/live_rules.hpp"
#include "tm16sim/key_matrix.hpp"
#include "tm16sim/panel.hpp"

namespace tm16sim {
namespace {

Rule rule_named(std::string_view name) {
  const auto rule = find_rule(name);
  if (!rule) throw std::invalid_argument(fmt::format("tm16sim has no rule named '{}'", name));
  return *rule;
}

Rule timing_rule_named(std::string_view name) {
  const Rule rule = rule_named(name);
  if (!is_timing(rule)) throw std::invalid_argument(fmt::format("'{}' is not a timing rule", name));
  return rule;
}

}  // namespace

Checker::Checker(const sc_core::sc_module_name& name, std::string_view part)
    : sc_module(name), core_(std::make_unique<CheckerCore>(part_named(part))) {
  require_picosecond_resolution();
  core_->monitor.stb(stb);
  core_->monitor.clk(clk);
  core_->monitor.din(dio);
}

Checker::~Checker() = default;

void Checker::connect(Bus& bus, int strobe) {
  stb(bus.stb(strobe));
  clk(bus.clk());
  dio(bus.dio());
  if (&bus.dout() != &bus.dio()) core_->monitor.dout(bus.core().read_line().level);
  core_->monitor.vdd(bus.core().vdd);
  watch_data_line(bus.core(), strobe, *core_);
}

void Checker::connect(Panel& panel) {
  panel.core().undefined_listeners.emplace_back(
      [this](int grid, std::uint16_t segs) { core_->protocol.undefined_on_pins(grid, segs); });
}

void Checker::connect(KeyMatrix& keys) {
  watch_keys(keys.core(), core_->log);
}

void Checker::set_limit(std::string_view rule, const sc_core::sc_time& limit) {
  core_->timing.set_limit(timing_rule_named(rule), to_picos(limit));
}

void Checker::allow(std::string_view rule) {
  core_->waived.set(index_of(rule_named(rule)));
}

bool Checker::passed() const {
  const auto found = core_->findings(now());
  return core_->monitor.saw_byte() &&
         std::none_of(found.begin(), found.end(),
                      [](const RuleFinding& finding) { return finding.severity == Severity::error; });
}

std::vector<Finding> Checker::findings() const {
  std::vector<Finding> found;
  for (const RuleFinding& finding : core_->findings(now())) {
    found.push_back({std::string(info(finding.rule).name), std::string(severity_name(finding.severity)),
                     finding.count, to_sc_time(finding.first), finding.message});
  }
  return found;
}

std::uint64_t Checker::count(std::string_view rule) const {
  const Rule wanted = rule_named(rule);
  for (const RuleFinding& finding : core_->findings(now())) {
    if (finding.rule == wanted) return finding.count;
  }
  return 0;
}

std::optional<sc_core::sc_time> Checker::worst(std::string_view rule) const {
  core_->monitor.flush();
  const Picos shortest = core_->timing.stats(timing_rule_named(rule)).worst;
  return shortest == kNever ? std::nullopt : std::optional(to_sc_time(shortest));
}

std::string Checker::report() const {
  std::string text;
  for (const RuleFinding& finding : core_->findings(now())) {
    text += format_finding(finding, is_timing(finding.rule) ? core_->timing.stats(finding.rule).checked : 0);
  }
  return core_->monitor.saw_byte() ? text : text + "no complete byte was seen on the bus\n";
}

}  // namespace tm16sim
