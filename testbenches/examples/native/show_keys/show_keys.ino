#include <LedAndKey.h>

LedAndKey board(4, 6, 7);  // STB, CLK, DIO

void setup() {
  Serial.begin(115200);
}

void loop() {
  delay(20);
  report(board.keys());
}

void report(byte keys) {
  board.show(keys);
  Serial.print(F("keys "));
  Serial.println(keys, HEX);
}
