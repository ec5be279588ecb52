// What a signal's name says about its part in the bus.
#pragma once

#include <string>
#include <string_view>

#include "src/capture/wires/wire.hpp"

namespace tm16sim::capture {

enum class Likeness : std::uint8_t {
  none,
  faint,   ///< "dio_oe", "clk_div", "enable"
  output,  ///< "dout": the data line only if it is named from the host's side
  plain,   ///< "STB", "tm_cs_n", "dataPin"
};

struct NameHint {
  Role role = kStb;
  Likeness likeness = Likeness::none;
  std::string prefix;  ///< what the wires of one bus share: the "tm" of "tb.tm_clk"
};

NameHint hint_in(std::string_view name);

/// "tb.tm_dout" for "tb.TM_DIN" and the other way round, in lower case. Empty for other names.
std::string other_data_pin(std::string_view name);

}  // namespace tm16sim::capture
