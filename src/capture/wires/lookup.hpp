// The signals that a user's name can mean.
#pragma once

#include <string>
#include <vector>

#include "src/capture/wires/wire.hpp"

namespace tm16sim::capture {

/// The distinct wires that match best: by full name, else by suffix. Throws InputError if there is none.
std::vector<Wire> look_up(const Contents& contents, const std::string& name);

/// Printable names with commas, cut short if there are many.
std::string list_names(const std::vector<Wire>& wires);

}  // namespace tm16sim::capture
