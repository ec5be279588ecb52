#include <iostream>
#include <tm16sim/tm16sim.hpp>

int sc_main(int /*argc*/, char* /*argv*/[]) {
  tm16sim::Bus bus("bus");
  tm16sim::Chip chip("chip", "TM1629");
  tm16sim::Checker checker("checker", "TM1629");
  chip.connect(bus);
  checker.connect(bus);

  tm16sim::Host host(bus);
  host.timing.clk_low = host.timing.clk_high = sc_core::sc_time(500, sc_core::SC_NS);
  host.send({0x40});        // write, auto-increment
  host.send({0xc0, 0x3f});  // a "0" at address 0
  host.send({0x8f});        // display on

  const bool passed = checker.passed() && chip.ram(0) == 0x3f;
  std::cout << checker.report() << (passed ? "PASS\n" : "FAIL\n");
  return passed ? 0 : 1;
}
