#include <tm16sim/gpio.h>

enum { STB = 4, CLK = 6, DIO = 7 };

static void transfer(const uint8_t* bytes, int count) {
  tm16sim_pin_write(STB, 0);
  for (int bit = 0; bit < 8 * count; ++bit) {
    tm16sim_pin_write(CLK, 0);
    tm16sim_pin_write(DIO, bytes[bit / 8] >> bit % 8 & 1);
    tm16sim_delay_ns(300);
    tm16sim_pin_write(CLK, 1);
    tm16sim_delay_ns(300);
  }
  tm16sim_delay_ns(1000);
  tm16sim_pin_write(STB, 1);
  tm16sim_delay_ns(1000);
}

int main(void) {
  const uint8_t write_data = 0x40, digits[17] = {0xc0, 0x66, 0, 0x5b}, display_on = 0x8f;
  tm16sim_pin_write(STB, 1);
  tm16sim_pin_mode(STB, TM16SIM_OUTPUT);
  tm16sim_pin_mode(CLK, TM16SIM_OUTPUT);
  tm16sim_pin_mode(DIO, TM16SIM_OUTPUT);
  transfer(&write_data, 1);
  transfer(digits, 17);
  transfer(&display_on, 1);
  return 0;
}
