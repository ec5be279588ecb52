#!/bin/sh
# Builds a sketch for an Uno on Debian's Arduino core.
#   build_sketch.sh SKETCH.ino OUT.elf [COMPILER_ARGUMENT...]
set -eu
sketch=$1 out=$2
shift 2
avr=/usr/share/arduino/hardware/arduino/avr
core=$avr/cores/arduino
{ echo "#include <Arduino.h>" && cat "$sketch"; } |
  avr-gcc -mmcu=atmega328p -Os -w -std=gnu++11 -ffunction-sections -fdata-sections -Wl,--gc-sections \
    -DF_CPU=16000000L -DARDUINO=10807 -I"$core" -I"$avr/variants/standard" \
    -x c++ - -x none "$@" "$core"/wiring.c "$core"/wiring_digital.c "$core"/wiring_shift.c "$core"/hooks.c \
    "$core"/main.cpp "$core"/abi.cpp "$core"/Print.cpp "$core"/HardwareSerial.cpp "$core"/HardwareSerial0.cpp \
    -o "$out"
