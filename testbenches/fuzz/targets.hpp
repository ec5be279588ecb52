// Each target feeds any bytes to some of our parsers. A parser may refuse them with an InputError; any other
// exception, and any broken promise, is a find.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "testbenches/capture/packing.hpp"

namespace tm16sim::fuzz {

struct Target {
  const char* name;
  /// Returns whether the parser took the input.
  bool (*run)(std::string_view input);
};

const std::vector<Target>& all_targets();

/// The first byte of a capture target's input is a set of these, for what the user says about the file.
enum Option : char {
  kTimescale = 1,
  kSampleRate = 2,
  kThreshold = 4,
  kVdd = 8,
  kWireNames = 16,
  kAsFolder = 32
};

/// Several files as one input. A zip's checksums would stop nearly every mutation at the door.
std::string bundled(const test::Files& files);

}  // namespace tm16sim::fuzz
