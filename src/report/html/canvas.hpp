// The strokes that the diagrams are made of. A `kind` is a class in assets/diagrams.css.
#pragma once

#include "src/base/text.hpp"
#include "src/report/html/markup.hpp"
#include "src/report/html/trace.hpp"

namespace tm16sim::html {

struct TimeScale {
  Picos origin;
  double origin_x;
  double pixels_per_pico;

  double operator()(Picos time) const {
    return origin_x + static_cast<double>(time - origin) * pixels_per_pico;
  }
};

class Canvas {
 public:
  void box(std::string_view kind, double left, double top, double right, double bottom,
           std::string_view tip = {}) {
    svg_ += fmt::format(R"(<rect class="{}" x="{:.4g}" y="{:.4g}" width="{:.4g}" height="{:.4g}")", kind,
                        left, top, right - left, bottom - top);
    svg_ += tip.empty() ? "/>" : "><title>" + escape_markup(tip) + "</title></rect>";
  }

  void line(std::string_view kind, double x1, double y1, double x2, double y2) {
    path(kind, fmt::format("M{:.4g} {:.4g}L{:.4g} {:.4g}", x1, y1, x2, y2));
  }

  void dot(std::string_view kind, double x, double y) {
    svg_ += fmt::format(R"(<circle class="{}" cx="{:.4g}" cy="{:.4g}" r="3"/>)", kind, x, y);
  }

  void text(std::string_view kind, double x, double y, std::string_view words) {
    svg_ +=
        fmt::format(R"(<text class="{}" x="{:.4g}" y="{:.4g}">{}</text>)", kind, x, y, escape_markup(words));
  }

  /// A line with an arrowhead at each end. As on a drawing, they point in from outside if it is short.
  void dimension(std::string_view kind, double left, double right, double y) {
    const int head = right - left < 20 ? -7 : 7;
    path(fmt::format("dimension {}", kind),
         fmt::format("M{0:.4g} {2:.4g}H{1:.4g}M{0:.4g} {2:.4g}l{3} -2.5v5zM{1:.4g} {2:.4g}l{4} -2.5v5z", left,
                     right, y, head, -head));
  }

  /// Edges lean by up to `slant` each way, and cross the middle at their time. A floating wire lies there.
  void wire(const std::vector<Stretch>& levels, const TimeScale& x, double top, double bottom, double slant) {
    std::string points;
    const auto lean = [&](std::size_t after) {
      if (after == 0 || after == levels.size()) return 0.0;
      const Stretch& before = levels[after - 1];
      return std::min({slant, (x(before.to) - x(before.from)) / 3, (x(levels[after].to) - x(before.to)) / 3});
    };
    for (std::size_t index = 0; index < levels.size(); ++index) {
      const auto& [from, to, level] = levels[index];
      if (level == kUnknown) box("unknown", x(from), top, x(to), bottom);
      const double y = level == kHigh ? top : level == kLow ? bottom : (top + bottom) / 2;
      const double left = x(from) + lean(index);
      const double right = x(to) - lean(index + 1);
      const bool is_driven = level == kLow || level == kHigh;
      points += fmt::format("{}{:.4g} {:.4g}", index == 0 ? 'M' : 'L', left, y);
      points += is_driven ? fmt::format("H{:.4g}", right) : fmt::format("M{:.4g} {:.4g}", right, y);
      if (level == kFloating) line("floating", left, y, right, y);
    }
    path("wire", points);
  }

  Markup finish(std::string_view kind, double width, double height, std::string_view description) const {
    return {fmt::format(R"(<svg class="diagram {}" viewBox="0 0 {} {}" role="img" aria-label="{}">{}</svg>)",
                        kind, width, height, escape_markup(description), svg_)};
  }

 private:
  void path(std::string_view kind, std::string_view steps) {
    svg_ += fmt::format(R"(<path class="{}" d="{}"/>)", kind, steps);
  }

  std::string svg_;
};

}  // namespace tm16sim::html
