// Everything that a bench needs.
#pragma once

#include "tm16sim/bus.hpp"
#include "tm16sim/checker.hpp"
#include "tm16sim/chip.hpp"
#include "tm16sim/host.hpp"
#include "tm16sim/key_matrix.hpp"
#include "tm16sim/panel.hpp"
