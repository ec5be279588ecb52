// Seven-segment digits: how they are wired, and what they read as.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "models/board/picture.hpp"

namespace tm16sim {

constexpr int kPointSegment = 7;

/// The LEDs of segments a to g and of the point. A segment may be unwired.
struct Digit {
  std::array<std::optional<Led>, 8> segments;

  Glow glow(const Picture& picture, int segment) const {
    return segments[segment] ? picture.glow(*segments[segment]) : Glow::dark;
  }
};

/// Digit n is GRIDn on SEG1-8, followed by the digits on SEG9-16 if any of them is lit.
std::vector<Digit> common_cathode_digits(const Picture& picture);

/// Digit n is SEGn on GRID1-8.
std::vector<Digit> common_anode_digits(const Picture& picture);

/// One character (a space for dark, '?' for no known glyph or an undefined segment), then '.' for a lit
/// point.
std::string read_digit(const Digit& digit, const Picture& picture);

std::string read_digits(const std::vector<Digit>& digits, const Picture& picture);

/// The character for segments a-g in bits 0-6.
char glyph(std::uint8_t segments);

/// Whether the two characters are drawn alike, as 0 and O or 5 and S are. A 'B' can only be drawn as 'b'.
bool looks_like(char shown, char wanted);

}  // namespace tm16sim
