#include "src/report/display_svg.hpp"

#include <algorithm>

#include "src/base/text.hpp"
#include "src/report/assets/assets.hpp"
#include "src/report/sentences.hpp"

namespace tm16sim {
namespace {

constexpr int kBorder = 18;
constexpr int kDigitWidth = 62;
constexpr int kDigitHeight = 86;
constexpr int kColonWidth = 16;
constexpr std::size_t kDigitsInRow = 16;
constexpr int kLetterWidth = 7;  // of a label, at most
constexpr std::size_t kLongestLabel = 24;

// Segments a to g and the point, upright.
constexpr std::array<std::string_view, 8> kSegmentPaths = {
    "M5 4l4-4h26l4 4-4 4h-26z",  "M40 5l4 4v24l-4 4-4-4v-24z",        "M40 39l4 4v24l-4 4-4-4v-24z",
    "M5 72l4-4h26l4 4-4 4h-26z", "M4 39l4 4v24l-4 4-4-4v-24z",        "M4 5l4 4v24l-4 4-4-4v-24z",
    "M5 38l4-4h26l4 4-4 4h-26z", "M47 72a4 4 0 1 0 8 0a4 4 0 1 0-8 0"};

std::string dot(int x, int y, int radius) {
  return fmt::format("M{0} {1}a{2} {2} 0 1 0 {3} 0a{2} {2} 0 1 0-{3} 0", x - radius, y, radius, 2 * radius);
}

class Drawing {
 public:
  Drawing(const Board& board, const Picture& picture) : picture_(picture) {
    if (board.kind == Board::Kind::matrix) {
      add_matrix();
    } else {
      add_digits(board);
      add_named_leds(board.leds);
    }
    const std::string text = board.text(picture);
    description_ = text.empty() ? "The LEDs" : escape_markup("The display reads \"" + text + '"');
  }

  void add_caption(std::string_view line) {
    label(kBorder, bottom_ + 16, line, "start");
    grow(kBorder + kLetterWidth * static_cast<int>(line.size()), bottom_ + 18);
  }

  std::string element(std::string_view style = {}) const {
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" class="display" role="img" width="{0}" height="{1}" )"
        R"(viewBox="0 0 {0} {1}"><title>{2}</title>{3}<rect class="glass" width="{0}" height="{1}" rx="10"/>{4}</svg>)",
        right_ + kBorder, bottom_ + kBorder, description_, style, shapes_);
  }

 private:
  void grow(int right, int bottom) {
    right_ = std::max(right_, right);
    bottom_ = std::max(bottom_, bottom);
  }

  void label(int x, int y, std::string_view text, std::string_view anchor) {
    shapes_ +=
        fmt::format(R"(<text x="{}" y="{}" text-anchor="{}">{}</text>)", x, y, anchor, escape_markup(text));
  }

  void shape(std::string_view path, const std::vector<Led>& leds, Glow glow) {
    std::vector<int> numbers;
    double on_share = 0;
    for (const Led& led : leds) {
      numbers.push_back(kMaxSegs * led.grid + led.seg);
      on_share = std::max(on_share, picture_.rows[led.grid].on_share);
    }
    const std::string look = glow == Glow::lit
                                 ? fmt::format(R"("lit" opacity="{:.2f}")", led_opacity(on_share))
                             : glow == Glow::undefined ? R"("undefined")"
                                                       : R"("dark")";
    shapes_ += fmt::format(R"(<path class={} data-leds="{}" d="{}"/>)", look, fmt::join(numbers, " "), path);
  }
  void shape(std::string_view path, Led led) { shape(path, {led}, picture_.glow(led)); }

  void add_digits(const Board& board) {
    std::size_t number = 0;
    int x = 0;
    int y = 0;
    for (const Digit& digit : board.digits(picture_)) {
      if (number++ % kDigitsInRow == 0) {
        x = kBorder;
        y = number == 1 ? kBorder : y + kDigitHeight;
      }
      shapes_ += fmt::format("<g transform=\"translate({} {}) skewX(-6)\">", x + 8, y);
      for (std::size_t segment = 0; segment < kSegmentPaths.size(); ++segment) {
        if (digit.segments[segment]) shape(kSegmentPaths[segment], *digit.segments[segment]);
      }
      int width = kDigitWidth;
      for (const Board::Colon& colon : board.colons) {
        if (colon.after_digit != number) continue;
        shape(dot(width, 24, 4) + dot(width, 52, 4), colon.leds, colon.glow(picture_));
        width += kColonWidth;
      }
      shapes_ += "</g>";
      x += width;
      grow(x - 4, y + kDigitHeight - 10);
    }
  }

  void add_named_leds(const std::vector<Board::NamedLed>& leds) {
    constexpr int kRowHeight = 46;
    int cell = kDigitWidth;
    for (const Board::NamedLed& led : leds) {
      cell = std::max(cell, kLetterWidth * static_cast<int>(shortened(led.name, kLongestLabel).size()) + 8);
    }
    const int columns = std::max(right_, 8 * kDigitWidth) / cell;
    const int top = bottom_ == kBorder ? kBorder + 8 : bottom_ + 24;
    int index = 0;
    for (const Board::NamedLed& led : leds) {
      const int x = kBorder + index % columns * cell + cell / 2 - 4;
      const int y = top + index++ / columns * kRowHeight;
      shape(dot(x, y, 8), led.led);
      label(x, y + 24, shortened(led.name, kLongestLabel), "middle");
      grow(x + cell / 2, y + 24);
    }
  }

  void add_matrix() {
    constexpr int kPitch = 24;
    constexpr int kLeft = kBorder + 58;
    constexpr int kTop = kBorder + 28;
    label(kLeft - 18, kBorder + 8, "SEG", "end");
    for (int grid = 0; (picture_.grid_pins >> grid) != 0; ++grid) {
      const int y = kTop + grid * kPitch;
      label(kLeft - 18, y + 4, fmt::format("GRID{}", grid + 1), "end");
      int x = kLeft;
      for (int seg = 0; seg < kMaxSegs; ++seg) {
        if (!picture_.has({grid, seg})) continue;
        if (grid == 0) label(x, kBorder + 8, std::to_string(seg + 1), "middle");
        shape(dot(x, y, 8), {grid, seg});
        grow(x + 8, y + 8);
        x += kPitch;
      }
    }
  }

  const Picture& picture_;
  std::string description_;
  std::string shapes_;
  int right_ = kBorder;
  int bottom_ = kBorder;
};

}  // namespace

std::string display_element(const Board& board, const Picture& picture) {
  return Drawing(board, picture).element();
}

// The eye sees about the square root of the light. The dimmest LED must still stand out from a dark one.
double led_opacity(double on_share) {
  constexpr double kBrightest = 14.0 / kStepsPerSlot / 5;  // four grids and the key slot
  return 0.4 + 0.6 * std::sqrt(std::min(on_share / kBrightest, 1.0));
}

std::string_view undefined_legend(std::string_view drawing) {
  return drawing.find(R"(class="undefined")") == std::string_view::npos
             ? ""
             : "Outlined LEDs are undefined: no known value was written.";
}

void SvgReport::finish(const RunResult& result) {
  Drawing drawing(result.settings.board, result.picture);
  const std::string_view legend = undefined_legend(drawing.element());
  if (!legend.empty()) drawing.add_caption(legend);
  if (!result.display_control_known) drawing.add_caption("Display " + display_state(result));
  if (result.other_wiring) drawing.add_caption(other_wiring_hint(*result.other_wiring));
  file_.contents().write(drawing.element(fmt::format("<style>{}</style>", assets::kDisplayStyle)) + '\n');
  file_.contents().flush();
}

}  // namespace tm16sim
