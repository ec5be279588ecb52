#include "models/board/digits.hpp"

#include <algorithm>

#include "models/text/names.hpp"

namespace tm16sim {
namespace {

struct Glyph {
  std::uint8_t segments;
  char letter;
};

// Where a shape has several readings, the first is reported.
constexpr Glyph kGlyphs[] = {
    {0x00, ' '}, {0x3f, '0'}, {0x06, '1'}, {0x5b, '2'}, {0x4f, '3'}, {0x66, '4'}, {0x6d, '5'}, {0x7d, '6'},
    {0x07, '7'}, {0x27, '7'}, {0x7f, '8'}, {0x6f, '9'}, {0x67, '9'}, {0x77, 'A'}, {0x7c, 'b'}, {0x39, 'C'},
    {0x58, 'c'}, {0x5e, 'd'}, {0x79, 'E'}, {0x71, 'F'}, {0x3d, 'G'}, {0x76, 'H'}, {0x74, 'h'}, {0x30, 'I'},
    {0x1e, 'J'}, {0x0e, 'J'}, {0x38, 'L'}, {0x37, 'N'}, {0x54, 'n'}, {0x5c, 'o'}, {0x73, 'P'}, {0x50, 'r'},
    {0x78, 't'}, {0x3e, 'U'}, {0x1c, 'u'}, {0x6e, 'y'}, {0x40, '-'}, {0x08, '_'}, {0x48, '='}, {0x3f, 'O'},
    {0x06, 'I'}, {0x30, 'l'}, {0x5b, 'Z'}, {0x6d, 'S'}, {0x6f, 'g'}, {0x67, 'q'}, {0x6e, 'Y'},
};

template <class Place>
Digit wire_digit(const Picture& picture, Place led_of_segment) {
  Digit digit;
  for (int segment = 0; segment < 8; ++segment) {
    const Led led = led_of_segment(segment);
    if (picture.has(led)) digit.segments[segment] = led;
  }
  return digit;
}

}  // namespace

std::vector<Digit> common_cathode_digits(const Picture& picture) {
  const bool upper_lit = std::any_of(picture.rows.begin(), picture.rows.end(),
                                     [](const Picture::Row& row) { return row.pattern.lit > 0xff; });
  std::vector<Digit> digits;
  for (int first_seg = 0; first_seg <= (upper_lit ? 8 : 0); first_seg += 8) {
    for (int grid = 0; (picture.grid_pins >> grid) != 0; ++grid) {
      digits.push_back(wire_digit(picture, [&](int segment) { return Led{grid, first_seg + segment}; }));
    }
  }
  return digits;
}

std::vector<Digit> common_anode_digits(const Picture& picture) {
  std::vector<Digit> digits;
  for (int seg = 0; (picture.seg_pins >> seg) != 0; ++seg) {
    digits.push_back(wire_digit(picture, [&](int segment) { return Led{segment, seg}; }));
  }
  return digits;
}

char glyph(std::uint8_t segments) {
  for (const Glyph& known : kGlyphs) {
    if (known.segments == segments) return known.letter;
  }
  return '?';
}

bool looks_like(char shown, char wanted) {
  bool has_shape = false;
  for (const Glyph& known : kGlyphs) {
    if (known.letter != wanted) continue;
    has_shape = true;
    if (glyph(known.segments) == shown) return true;
  }
  return !has_shape && same_name({&shown, 1}, {&wanted, 1});
}

std::string read_digit(const Digit& digit, const Picture& picture) {
  std::uint8_t lit = 0;
  bool undefined = false;
  for (int segment = 0; segment < kPointSegment; ++segment) {
    const Glow glow = digit.glow(picture, segment);
    if (glow == Glow::lit) lit |= 1 << segment;
    undefined = undefined || glow == Glow::undefined;
  }
  std::string text(1, undefined ? '?' : glyph(lit));
  if (digit.glow(picture, kPointSegment) == Glow::lit) text += '.';
  return text;
}

std::string read_digits(const std::vector<Digit>& digits, const Picture& picture) {
  std::string text;
  for (const Digit& digit : digits) text += read_digit(digit, picture);
  return text;
}

}  // namespace tm16sim
