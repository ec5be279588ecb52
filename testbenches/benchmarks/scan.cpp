// scan SECONDS [TRACE]: a lit TM1629 scans, with no frame skipped and a panel watching; through sc_trace if
// a file is named.
#include <iostream>
#include <string>
#include <tm16sim/tm16sim.hpp>

int sc_main(int argc, char** argv) {
  if (argc < 2) return 2;
  tm16sim::Bus bus("bus");
  tm16sim::Chip chip("chip", "TM1629");
  tm16sim::Panel panel("panel", chip);
  chip.connect(bus);
  sc_core::sc_trace_file* const trace = argc > 2 ? sc_core::sc_create_vcd_trace_file(argv[2]) : nullptr;
  if (trace != nullptr) chip.trace_all(trace);

  // The same as scan.scn.
  tm16sim::Host host(bus);
  host.send({0x40});
  host.send(
      {0xc0, 0x3f, 0x7f, 0x06, 0x6f, 0x5b, 0x77, 0x4f, 0x7c, 0x66, 0x39, 0x6d, 0x5e, 0x7d, 0x79, 0x07, 0x71});
  host.send({0x8f});
  host.wait(sc_core::sc_time(std::stod(argv[1]), sc_core::SC_SEC));

  if (trace != nullptr) sc_core::sc_close_vcd_trace_file(trace);
  std::cout << panel.text() << '\n';
  return panel.text() == "0123456789AbCdEF" ? 0 : 1;
}
