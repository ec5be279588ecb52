// Writes the whole display and reads the keys without a pause, about as fast as a TM1629 allows at 16 MHz.
#define HALF 6
#define SETTLE 6
#include "testbenches/avr/firmware/driver.h"

int main(void) {
  uint8_t keys[4];
  begin();
  for (;;) {
    read_keys(keys);
    keys[0] ^= 0x5b;
    show(keys);
  }
}
