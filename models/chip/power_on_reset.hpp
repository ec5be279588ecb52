// Resets the other blocks at time 0 and whenever the supply comes or goes.
#pragma once

#include <functional>
#include <utility>

#include "models/kernel/signals.hpp"

namespace tm16sim {

class PowerOnReset : public sc_core::sc_module {
 public:
  OptionalIn<bool> vdd{"vdd"};  ///< always on if unbound

  PowerOnReset(const sc_core::sc_module_name& name, std::function<void(bool powered)> reset)
      : sc_module(name), reset_(std::move(reset)) {
    SC_METHOD(follow_supply);
    sensitive << vdd;
  }

 private:
  SC_HAS_PROCESS(PowerOnReset);
  void follow_supply() { reset_(vdd.size() == 0 || vdd->read()); }

  std::function<void(bool)> reset_;
};

}  // namespace tm16sim
