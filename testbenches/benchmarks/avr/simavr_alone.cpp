// The peer of tm16sim-avr: libsimavr as it comes, running an ATmega328P at 16 MHz with nothing on its pins.
#include <sim_avr.h>
#include <sim_elf.h>

#include <cstdio>
#include <cstdlib>

int main(int argc, char** argv) {
  elf_firmware_t firmware{};
  if (argc != 3 || elf_read_firmware(argv[1], &firmware) != 0) {
    std::fputs("usage: simavr_alone ELF SECONDS\n", stderr);
    return 2;
  }
  firmware.frequency = 16'000'000;
  avr_t* const avr = avr_make_mcu_by_name("atmega328p");
  avr_init(avr);
  avr_load_firmware(avr, &firmware);
  const auto end = static_cast<avr_cycle_count_t>(std::atof(argv[2]) * firmware.frequency);
  while (avr->cycle < end) {
    if (avr_run(avr) >= cpu_Done) return 1;
  }
  return 0;
}
