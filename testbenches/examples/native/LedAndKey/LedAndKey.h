// A small Arduino library for the TM1638 "LED&KEY" module, with a common fault: it counts on slow pin calls.
#pragma once

#include <Arduino.h>

class LedAndKey {
 public:
  LedAndKey(byte stb, byte clk, byte dio);

  /// Two hexadecimal digits.
  void show(byte value);
  /// Bit 0 is S1.
  byte keys();

 private:
  void start(byte command);
  void stop();
  void send(byte value);
  byte receive();

  byte stb_, clk_, dio_;
};
