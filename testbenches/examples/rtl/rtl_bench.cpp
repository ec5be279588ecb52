// The controller of controller.v against a TM1638. The argument is its divider.
#include <Vpads.h>

#include <iostream>
#include <tm16sim/tm16sim.hpp>

using sc_core::sc_signal;
using sc_dt::sc_logic;

class Fpga : public sc_core::sc_module {
 public:
  sc_signal<bool> reset{"reset", true};
  sc_signal<std::uint32_t> divider{"divider"}, segments{"segments"}, keys{"keys"};

  Fpga(const sc_core::sc_module_name& name, tm16sim::Bus& bus) : sc_module(name), bus_(bus) {
    rtl_.clock(clock_);
    rtl_.reset(reset);
    rtl_.divider(divider);
    rtl_.segments(segments);
    rtl_.keys(keys);
    rtl_.stb(stb_);
    rtl_.clk(clk_);
    rtl_.dio_in(dio_in_);
    rtl_.dio_out(dio_out_);
    rtl_.dio_enable(dio_enable_);
    rtl_.sampling(sampling_);

    SC_METHOD(drive_bus);
    sensitive << reset << stb_ << clk_ << dio_out_ << dio_enable_;
    SC_METHOD(follow_dio);
    sensitive << bus.dio();
    SC_METHOD(report_sample);
    sensitive << clock_.posedge_event();
  }
  ~Fpga() override { rtl_.final(); }

 private:
  SC_HAS_PROCESS(Fpga);

  void drive_bus() {
    if (reset) return;  // the pins float until the registers have their values
    bus_.drive_stb(sc_logic(stb_.read()));
    bus_.drive_clk(sc_logic(clk_.read()));
    bus_.drive_dio(dio_enable_ ? sc_logic(dio_out_.read()) : sc_dt::SC_LOGIC_Z);
  }

  void follow_dio() { dio_in_ = bus_.dio().read() == sc_dt::SC_LOGIC_1; }

  // The RTL takes the bit from dio_in at this same edge. The call tells the checker of the moment.
  void report_sample() {
    if (sampling_) bus_.sample();
  }

  tm16sim::Bus& bus_;
  sc_core::sc_clock clock_{"clock", 100, sc_core::SC_NS};
  sc_signal<bool> stb_, clk_, dio_in_, dio_out_, dio_enable_, sampling_;
  Vpads rtl_{"rtl"};
};

int sc_main(int argc, char* argv[]) {
  tm16sim::Bus bus("bus");
  tm16sim::Chip chip("chip", "TM1638");
  tm16sim::KeyMatrix keys("keys", chip);
  tm16sim::Panel panel("panel", chip);
  tm16sim::Checker checker("checker", "TM1638");
  Fpga fpga("fpga", bus);
  chip.connect(bus);
  checker.connect(bus);
  checker.connect(panel);

  fpga.divider = argc > 1 ? std::stoi(argv[1]) : 10;
  fpga.segments = 0x664f5b06;  // 1234
  keys.press("KS3:K3");        // bit 0 of the second key byte
  sc_core::sc_start(1, sc_core::SC_US);
  fpga.reset = false;
  sc_core::sc_start(3 * chip.frame());

  const bool passed = checker.passed() && panel.text() == "1234" && fpga.keys == 0x100;
  std::cout << checker.report() << (passed ? "PASS" : "FAIL") << ": display \"" << panel.text() << "\", keys "
            << std::hex << fpga.keys << '\n';
  return passed ? 0 : 1;
}
