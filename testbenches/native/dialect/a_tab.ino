void twice(const String& text, const char* between = "-") {
  Serial.print(text + between + text);
}

extern "C" int from_c();

int other_tab() {
  return __LINE__ + point.y + from_c();
}
