// tick_counter SECONDS: Verilator ticks a bare counter at the TM1629's 490 kHz.
#include <string>

#include "Vcounter.h"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const auto cycles = static_cast<std::uint32_t>(std::stoul(argv[1]) * 490'000);
  Vcounter counter;
  for (std::uint32_t cycle = 0; cycle < cycles; ++cycle) {
    counter.clk = 0;
    counter.eval();
    counter.clk = 1;
    counter.eval();
  }
  return counter.count == cycles ? 0 : 1;
}
