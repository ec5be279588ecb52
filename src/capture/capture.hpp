// A capture of any supported format, as a stream of bus levels. Everything here throws InputError.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "models/text/units.hpp"

namespace tm16sim::capture {

/// The first four have sc_logic's values. `L` and `H` read as low and high.
enum class Level : std::uint8_t { low, high, floating, unknown, not_yet_given };

/// The wires after every change at `time`, which is on the file's own axis and may be negative.
struct BusSample {
  Picos time;
  Level stb, clk, dio;
  Level dout;                ///< the same as `dio` unless the capture has a separate DOUT
  bool dio_between = false;  ///< DIO is in volts, and lies between VIL and VIH
};

/// The file, and what the user says about it. An empty name means "find the signal".
struct Request {
  std::string path;  ///< "-" is standard input
  std::string stb, clk, dio, dout;
  std::optional<double> sample_rate_hz;
  std::optional<Picos> timescale;
  std::optional<double> threshold_volts, vdd_volts;
};

/// What is known before the first sample. Names are raw text from the file.
struct Description {
  std::string format;               ///< "VCD", "sigrok session"
  std::string stb, clk, dio, dout;  ///< the chosen signals; `dout` is empty unless separate
  bool chosen_by_behaviour = false;
  bool dio_in_volts = false;
  /// An interval is known to within this: 0 for a simulator, else the sample period or a bound on it.
  Picos resolution = 0;
  bool resolution_is_bound = false;  ///< the capture is sampled, at a rate that we could not establish
  std::vector<std::string> notes;    ///< one line each: where the rate came from, the thresholds used
};

/// What is known after the last sample.
struct Ending {
  Picos time = 0;                      ///< the capture's end, not before its last sample
  std::string cut_off;                 ///< if the file stops short, a message that says where
  std::vector<std::string> below_vih;  ///< a message for each wire whose high level never reaches VIH
  std::vector<std::string> above_vil;  ///< and for each whose low level never reaches VIL
};

class BusCapture {
 public:
  virtual ~BusCapture() = default;

  virtual const Description& description() const = 0;

  /// The next samples, valid until the next call; empty at the end. Times strictly increase, and lie
  /// within kMaxTime of zero and of each other. Each sample differs from the one before.
  virtual const std::vector<BusSample>& read() = 0;

  /// Valid once read() has come back empty.
  virtual const Ending& ending() const = 0;
};

std::unique_ptr<BusCapture> open_bus(const Request& request);

/// The text of `tm16sim signals`.
std::string list_signals(const Request& request);

}  // namespace tm16sim::capture
