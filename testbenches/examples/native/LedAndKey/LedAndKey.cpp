#include "LedAndKey.h"

// The repair is to build with PAUSE_US=1.
#ifndef PAUSE_US
#define PAUSE_US 0
#endif

static const byte kGlyphs[] PROGMEM = {0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07,
                                       0x7f, 0x6f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71};

LedAndKey::LedAndKey(byte stb, byte clk, byte dio) : stb_(stb), clk_(clk), dio_(dio) {
  for (const byte pin : {stb_, clk_, dio_}) {
    digitalWrite(pin, HIGH);
    pinMode(pin, OUTPUT);
  }
}

void LedAndKey::show(byte value) {
  start(B01000000);
  stop();
  start(B11000000);
  const byte ram[16] = {pgm_read_byte(&kGlyphs[value >> 4]), 0, pgm_read_byte(&kGlyphs[value & 15])};
  for (const byte segments : ram) send(segments);
  stop();
  start(B10001111);
  stop();
}

byte LedAndKey::keys() {
  start(B01000010);
  pinMode(dio_, INPUT);
  delayMicroseconds(PAUSE_US);
  byte pressed = 0;
  for (int index = 0; index < 4; ++index) pressed |= (receive() & 0x11) << index;
  stop();
  pinMode(dio_, OUTPUT);
  return pressed;
}

void LedAndKey::start(byte command) {
  digitalWrite(stb_, LOW);
  send(command);
}

void LedAndKey::stop() {
  delayMicroseconds(1);
  digitalWrite(stb_, HIGH);
  delayMicroseconds(1);
}

void LedAndKey::send(byte value) {
  for (int place = 0; place < 8; ++place) {
    digitalWrite(clk_, LOW);
    digitalWrite(dio_, bitRead(value, place));
    delayMicroseconds(PAUSE_US);
    digitalWrite(clk_, HIGH);
    delayMicroseconds(PAUSE_US);
  }
}

byte LedAndKey::receive() {
  byte value = 0;
  for (int place = 0; place < 8; ++place) {
    digitalWrite(clk_, LOW);
    delayMicroseconds(PAUSE_US);
    value |= digitalRead(dio_) << place;
    digitalWrite(clk_, HIGH);
    delayMicroseconds(PAUSE_US);
  }
  return value;
}
