// Reads the keys once and writes their four bytes to the display's RAM, where a test can see what it got.
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <avr/wdt.h>

#ifdef DEFINITIONS
DEFINITIONS
#endif
#include "driver.h"

#ifndef BEFORE
#define BEFORE
#endif
#ifndef AFTER
#define AFTER
#endif

int main(void) {
  uint8_t keys[4];
  BEFORE;
  begin();
  WAIT(200000);  // for the chip to scan the keys
  read_keys(keys);
  show(keys);
  AFTER;
  for (;;) {
  }
}
