// Everything that a bench needs.
#pragma once

// Arduino.h has macros of these names, and SystemC has members.
#pragma push_macro("bit")
#pragma push_macro("word")
#undef bit
#undef word

#include "tm16sim/bus.hpp"
#include "tm16sim/checker.hpp"
#include "tm16sim/chip.hpp"
#include "tm16sim/host.hpp"
#include "tm16sim/key_matrix.hpp"
#include "tm16sim/mcu.hpp"
#include "tm16sim/panel.hpp"

#pragma pop_macro("word")
#pragma pop_macro("bit")
