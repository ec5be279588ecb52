#include "src/capture/vcd/vcd.hpp"

#include <algorithm>
#include <utility>

#include "models/text/names.hpp"
#include "src/base/text.hpp"
#include "src/capture/core/values.hpp"
#include "src/capture/vcd/body.hpp"
#include "src/input/program_output.hpp"

namespace tm16sim::capture {
namespace {

using TextOpener = std::unique_ptr<ByteSource> (*)(InputFile&);

std::unique_ptr<ByteSource> convert_fst(InputFile& file) {
  auto text = program_output(
      {"fst2vcd", "-f", "/dev/fd/0"}, file.seekable_descriptor(),
      InputError(file.name() + ": fst2vcd cannot read this FST file", "write it again, or write a VCD"));
  if (!text) {
    throw InputError(file.name() + ": is an FST file, and fst2vcd is not installed",
                     "install GTKWave (package gtkwave), or have the simulator write a VCD");
  }
  return text;
}

// sigrok and DSView: "Acquisition with 8/8 channels at 16 MHz".
std::optional<double> rate_in_comment(std::string_view comments) {
  constexpr std::string_view kLead = " channels at ";
  const std::size_t lead = comments.find(kLead);
  if (lead == std::string_view::npos) return std::nullopt;
  comments.remove_prefix(lead + kLead.size());
  return parse_rate(comments.substr(0, comments.find_first_of("z\n") + 1));
}

// Saleae's VCD names no writer, but shows itself by "Channel_0".
bool is_analyser_channel(const Signal& signal) {
  const std::string name = to_lower(signal.name);
  const std::string_view stem = std::string_view(name).substr(0, name.find_last_not_of("0123456789") + 1);
  return stem.size() < name.size() && (ends_with(stem, "channel_") || ends_with(stem, "channel "));
}

bool is_anonymous_and_only_wires(const VcdHeader& header) {
  return header.version.empty() && std::all_of(header.signals.begin(), header.signals.end(),
                                               [](const Signal& signal) { return signal.is_wire(); });
}

bool written_by_analyser(const VcdHeader& header) {
  const std::string version = to_lower(header.version);
  for (const char* writer : {"sigrok", "pulseview", "dsview", "dslogic", "chronovu", "saleae", "kingst",
                             "digilent", "logic analy"}) {
    if (version.find(writer) != std::string::npos) return true;
  }
  const auto& signals = header.signals;
  if (!signals.empty() && starts_with(signals[0].name, "libsigrok")) return true;
  if (header.comments.find("Acquisition with ") != std::string::npos) return true;
  return is_anonymous_and_only_wires(header) &&
         std::any_of(signals.begin(), signals.end(), is_analyser_channel);
}

class Vcd : public Recording {
 public:
  Vcd(std::unique_ptr<InputFile> file, const Request& request, const char* format, TextOpener open)
      : file_(std::move(file)),
        open_(open),
        unread_body_(open_words()),
        header_(read_vcd_header(*unread_body_)) {
    contents_.file = file_->name();
    contents_.format = format;
    contents_.sampled = written_by_analyser(header_);
    contents_.writer_is_unknown = is_anonymous_and_only_wires(header_);
    if (contents_.sampled) contents_.sample_rate_hz = rate_in_comment(header_.comments);
    contents_.signals = std::move(header_.signals);
    choose_tick(request);
  }

  void begin_last_pass() override { file_->begin_last_pass(); }

 private:
  std::unique_ptr<Words> open_words() { return std::make_unique<Words>(open_(*file_), file_->name()); }

  void choose_tick(const Request& request) {
    if (request.timescale) {
      tick_ = static_cast<long double>(*request.timescale);
      if (header_.timescale && *header_.timescale != kSecond && *header_.timescale != tick_) {
        contents_.time_note = timescale_overruled(*request.timescale);
      }
    } else if (header_.timescale && *header_.timescale != kSecond) {
      tick_ = *header_.timescale;
    } else {
      contents_.no_time_base = InputError(
          contents_.file + (header_.timescale
                                ? ": has a timescale of 1 s, which simulators write when none was set"
                                : ": has no timescale"),
          "give the length of one time step, such as --timescale 1ns");
    }
    contents_.time_step = static_cast<Picos>(tick_);
  }

  std::string read(const std::vector<Probe>& probes, ChangeLog& log) override {
    std::unique_ptr<Words> words = std::move(unread_body_);
    if (!words) {
      words = open_words();
      read_vcd_header(*words);
    }
    return read_vcd_body(*words, header_, tick_, probes, log);
  }

  std::unique_ptr<InputFile> file_;
  TextOpener open_;
  std::unique_ptr<Words> unread_body_;
  VcdHeader header_;
  long double tick_ = 1;
};

}  // namespace

bool looks_like_vcd(std::string_view start_of_text) {
  for (const std::string_view keyword : {"$date", "$version", "$comment", "$timescale", "$scope", "$var"}) {
    const std::size_t at = start_of_text.find(keyword);
    if (at != std::string_view::npos && (at == 0 || Words::is_blank(start_of_text[at - 1]))) return true;
  }
  return false;
}

std::unique_ptr<Recording> open_vcd(std::unique_ptr<InputFile> file, const Request& request) {
  return std::make_unique<Vcd>(std::move(file), request, "VCD", open_text);
}

bool looks_like_fst(std::string_view start_of_file) {
  using std::string_view_literals::operator""sv;
  // A header block of 329 bytes, or a block that wraps the whole file in gzip.
  return starts_with(start_of_file, "\0\0\0\0\0\0\0\x01\x49"sv) ||
         (start_of_file.size() >= 19 && start_of_file[0] == '\xfe' &&
          start_of_file.substr(17, 2) == "\x1f\x8b");
}

std::unique_ptr<Recording> open_fst(std::unique_ptr<InputFile> file, const Request& request) {
  return std::make_unique<Vcd>(std::move(file), request, "FST", convert_fst);
}

}  // namespace tm16sim::capture
