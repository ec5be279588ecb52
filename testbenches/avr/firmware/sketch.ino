// Shows "12", and prints the keys whenever they change.
const int kStb = 10, kClk = 9, kDio = A0;

void send(byte value) {
  for (int bit = 0; bit < 8; ++bit) {
    digitalWrite(kClk, LOW);
    digitalWrite(kDio, bitRead(value, bit));
    digitalWrite(kClk, HIGH);
  }
}

void command(byte value) {
  digitalWrite(kStb, LOW);
  send(value);
  digitalWrite(kStb, HIGH);
}

unsigned long readKeys() {
  unsigned long keys = 0;
  digitalWrite(kStb, LOW);
  send(0x42);
  pinMode(kDio, INPUT_PULLUP);
  for (int bit = 0; bit < 32; ++bit) {
    digitalWrite(kClk, LOW);
    bitWrite(keys, bit, digitalRead(kDio));
    digitalWrite(kClk, HIGH);
  }
  digitalWrite(kStb, HIGH);
  pinMode(kDio, OUTPUT);
  return keys;
}

void setup() {
  Serial.begin(115200);
  const int pins[] = {kStb, kClk, kDio};
  for (int pin : pins) {
    digitalWrite(pin, HIGH);
    pinMode(pin, OUTPUT);
  }
  const byte ram[16] = {0x06, 0, 0x5b};
  command(0x40);
  digitalWrite(kStb, LOW);
  send(0xc0);
  for (byte value : ram) send(value);
  digitalWrite(kStb, HIGH);
  command(0x8f);
}

void loop() {
  static unsigned long last = 0;
  const unsigned long keys = readKeys();
  if (keys != last) {
    Serial.print("keys ");
    Serial.println(keys, HEX);
  }
  last = keys;
  delay(5);
}
