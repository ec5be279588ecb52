// The display, drawn as LEDs through the board's wiring: inside the HTML report, and alone for --svg.
#pragma once

#include "src/base/output_file.hpp"
#include "src/report/recorder.hpp"

namespace tm16sim {

/// An <svg> element that needs assets/display.css. Each LED's shape lists its pins in data-leds, as
/// 16 * grid + seg, so that the page's script can show other pictures on it.
std::string display_element(const Board& board, const Picture& picture);

/// How strongly to draw an LED that conducts for this share of the time.
double led_opacity(double on_share);

/// Says what the outlined LEDs mean; empty if the drawing has none.
std::string_view undefined_legend(std::string_view drawing);

class SvgReport : public Recorder {
 public:
  explicit SvgReport(const std::string& path) : file_(path) {}

  void finish(const RunResult& result) override;
  void commit() override { file_.commit(); }

 private:
  OutputFile file_;
};

}  // namespace tm16sim
