#include <Arduino.h>

static const uint16_t kTable[] PROGMEM = {B101, 300};

int from_c(void) {
  return min(pgm_read_word(&kTable[0]), 9);
}
