// Two chips share CLK and DIO, each on a strobe of its own. It writes two_chips.vcd.
#include <iostream>
#include <tm16sim/tm16sim.hpp>

namespace {

struct Module {
  Module(const std::string& name, tm16sim::Bus& bus, int strobe)
      : chip(name.c_str(), "TM1638"),
        panel((name + "_panel").c_str(), chip),
        keys((name + "_keys").c_str(), chip),
        checker((name + "_checker").c_str(), "TM1638") {
    chip.connect(bus, strobe);
    checker.connect(bus, strobe);
  }

  tm16sim::Chip chip;
  tm16sim::Panel panel;
  tm16sim::KeyMatrix keys;
  tm16sim::Checker checker;
};

void show_digit(tm16sim::Host& host, int strobe, std::uint8_t segments) {
  std::vector<std::uint8_t> ram(17);
  ram[0] = 0xc0;
  ram[1] = segments;
  host.send({0x40}, strobe);
  host.send(ram, strobe);
  host.send({0x8f}, strobe);
}

}  // namespace

int sc_main(int /*argc*/, char* /*argv*/[]) {
  tm16sim::BusConfig board;
  board.strobes = 2;
  tm16sim::Bus bus("bus", board);
  Module left("left", bus, 0);
  Module right("right", bus, 1);
  sc_core::sc_trace_file* const trace = sc_core::sc_create_vcd_trace_file("two_chips");
  left.chip.trace_all(trace);
  right.chip.trace_all(trace);

  tm16sim::Host host(bus);
  show_digit(host, 0, 0x06);
  show_digit(host, 1, 0x5b);
  right.keys.press("KS1:K3");
  host.wait(sc_core::sc_time(10, sc_core::SC_MS));
  const int left_keys = host.read(4, 0)[0];
  const int right_keys = host.read(4, 1)[0];
  sc_core::sc_close_vcd_trace_file(trace);

  std::cout << "left shows " << left.panel.text() << ", keys " << left_keys << "; right shows "
            << right.panel.text() << ", keys " << right_keys << '\n'
            << left.checker.report() << right.checker.report();
  return left.checker.passed() && right.checker.passed() && left_keys == 0 && right_keys == 1 ? 0 : 1;
}
