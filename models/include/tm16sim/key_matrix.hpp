// Keys between a chip's KS and K pins. Not modelled: contact resistance, and the diodes' voltage drop.
#pragma once

#include <memory>
#include <string_view>
#include <systemc>

namespace tm16sim {

class Chip;
class KeySwitches;

class KeyMatrix : public sc_core::sc_module {
 public:
  enum class Diodes { none, fitted };

  KeyMatrix(const sc_core::sc_module_name& name, Chip& chip, Diodes diodes = Diodes::none);
  ~KeyMatrix() override;

  /// A key is named by its two pins: "KS1:K3".
  void press(std::string_view key);
  void release(std::string_view key);

  /// For tm16sim's own code; not part of the interface.
  KeySwitches& core() const { return *core_; }

 private:
  std::unique_ptr<KeySwitches> core_;
};

}  // namespace tm16sim
